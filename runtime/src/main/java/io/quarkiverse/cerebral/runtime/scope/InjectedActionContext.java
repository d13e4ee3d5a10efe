package io.quarkiverse.cerebral.runtime.scope;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The injected {@link ActionContext}: that of whichever action calls. */
final class InjectedActionContext implements ActionContext {

    private static ActionContext action() {
        StepContext step = StepContext.current();
        if (step == null) {
            throw new MisuseException("The injected ActionContext means the action that calls, and no action is running"
                    + " here. Outside actions, inject State or Cerebral.");
        }
        return step;
    }

    @Override
    public <T extends @Nullable Object> T get(Tag<T> tag) {
        return action().get(tag);
    }

    @Override
    public <T extends @Nullable Object> T get(Tag<T> tag, Object props) {
        return action().get(tag, props);
    }

    @Override
    public boolean has(Tag<?> tag) {
        return action().has(tag);
    }

    @Override
    public State state() {
        return action().state();
    }

    @Override
    public Map<String, @Nullable Object> props() {
        return action().props();
    }

    @Override
    public <T> T props(Class<T> type) {
        return action().props(type);
    }

    @Override
    public Cerebral cerebral() {
        return action().cerebral();
    }

    @Override
    public Execution execution() {
        return action().execution();
    }

    @Override
    public String step() {
        return action().step();
    }

    @Override
    public @Nullable Throwable error() {
        return action().error();
    }

    @Override
    public Set<String> paths() {
        return action().paths();
    }

    @Override
    public List<String> path(Tag<?> tag) {
        return action().path(tag);
    }

    @Override
    public String url(Object url) {
        return action().url(url);
    }

    @Override
    public <T> T provider(Class<T> type) {
        return action().provider(type);
    }

    @Override
    public <T> T provider(String name, Class<T> type) {
        return action().provider(name, type);
    }

    @Override
    public <T> T local(Object key, Supplier<T> initial) {
        return action().local(key, initial);
    }

    @Override
    public Uni<Void> delay(Duration time) {
        return action().delay(time);
    }

    @Override
    public void note(String label, @Nullable Object value) {
        action().note(label, value);
    }
}
