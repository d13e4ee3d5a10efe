package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.scope.EngineThread;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The injected {@link State}: the running action's inside one, and else one that takes a turn for each write. */
final class CurrentState implements State {

    private final Supplier<App> apps;

    CurrentState(Supplier<App> apps) {
        this.apps = apps;
    }

    private Reader reader() {
        App app = apps.get();
        StepContext step = app.caller(EngineThread.current(), app);
        return step != null ? step : new Reader(app.source(), Scope.REQUEST, Path.ROOT, Dict.EMPTY);
    }

    private void write(String operator, Tag<?> target, Consumer<State> write) {
        App app = apps.get();
        EngineThread thread = EngineThread.current();
        StepContext step = app.caller(thread, app);
        if (step != null && step.isActive()) {
            write.accept(step.state());
            return;
        }
        String name = operator + "(" + target + ")";
        if (thread.turn() != null || !app.engine.carrier().mayBlock()) {
            throw new MisuseException(name + ": a write from outside an action waits for a turn, which "
                    + (thread.turn() != null ? "another turn" : "an event loop")
                    + " must not. Put it in a signal, and start that with cerebral.run.");
        }
        if (!Specs.of(target).isState()) {
            throw new MisuseException(name + ": outside an action, only state can be written.");
        }
        Path path = reader().pathOf(Specs.of(target));
        SignalModel model = SignalModel.of(
                SignalModel.Kind.WRITE,
                name,
                step == null ? Path.ROOT : step.plan().module(),
                app.modules().scopeOf(path),
                context -> write.accept(context.state()));
        Run run = app.prepare(model, step == null ? Dict.EMPTY : step.props(), Trigger.CODE);
        run.attach(KeyedRuntime.WriteTarget.class, new KeyedRuntime.WriteTarget(path));
        app.await(run, thread);
    }

    @Override
    public <T extends @Nullable Object> T get(Tag<T> tag) {
        return reader().get(tag);
    }

    @Override
    public <T extends @Nullable Object> T get(Tag<T> tag, Object props) {
        return reader().get(tag, props);
    }

    @Override
    public boolean has(Tag<?> tag) {
        return reader().has(tag);
    }

    @Override
    public void set(Tag<?> target, @Nullable Object value) {
        write("set", target, state -> state.set(target, value));
    }

    @Override
    public void unset(Tag<?> target) {
        write("unset", target, state -> state.unset(target));
    }

    @Override
    public void push(Tag<?> list, @Nullable Object value) {
        write("push", list, state -> state.push(list, value));
    }

    @Override
    public void pop(Tag<?> list) {
        write("pop", list, state -> state.pop(list));
    }

    @Override
    public void shift(Tag<?> list) {
        write("shift", list, state -> state.shift(list));
    }

    @Override
    public void unshift(Tag<?> list, @Nullable Object value) {
        write("unshift", list, state -> state.unshift(list, value));
    }

    @Override
    public void concat(Tag<?> list, @Nullable Object values) {
        write("concat", list, state -> state.concat(list, values));
    }

    @Override
    public void splice(Tag<?> list, int start, int count, @Nullable Object... items) {
        write("splice", list, state -> state.splice(list, start, count, items));
    }

    @Override
    public void merge(Tag<?> target, Object... sources) {
        write("merge", target, state -> state.merge(target, sources));
    }

    @Override
    public void toggle(Tag<?> target) {
        write("toggle", target, state -> state.toggle(target));
    }

    @Override
    public void increment(Tag<?> target, long amount) {
        write("increment", target, state -> state.increment(target, amount));
    }

    @Override
    @SuppressWarnings("NullAway") // Null is a legal T.
    public <T extends @Nullable Object> T update(Tag<T> target, UnaryOperator<T> change) {
        AtomicReference<T> result = new AtomicReference<>();
        write("update", target, state -> result.set(state.update(target, change)));
        return result.get();
    }
}
