package io.quarkiverse.cerebral.testing;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import io.quarkiverse.cerebral.runtime.watch.Source;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * An execution that has ended. Its tags read the state as it was then, and the final props. Immutable, and safe on any thread.
 * Asking for an action that did not run is a {@link NoSuchElementException} that lists those that did.
 */
public final class RunResult implements StateReader {

    /** One run of one action. Immutable; later versions may add methods. */
    public interface Action {
        /** The name that the debugger shows, such as {@code set(state.count)}. */
        String name();

        /** The props that it started with. */
        Map<String, @Nullable Object> props();

        /** What it output; empty if nothing. */
        Map<String, @Nullable Object> output();

        /** The path that it took; null if none. */
        @Nullable
        String path();
    }

    private record Recorded(
            String name,
            Map<String, @Nullable Object> props,
            Map<String, @Nullable Object> output,
            @Nullable String path)
            implements Action {}

    private final Run run;
    private final Reader reader;
    private final List<Action> actions;

    RunResult(Run run, List<RunRecorder.Taken> steps) {
        this.run = run;
        this.actions = steps.stream()
                .<Action>map(taken -> new Recorded(taken.step.step(), taken.props, taken.output, taken.path))
                .toList();
        Source state = run.app().snapshot();
        for (Scope scope : Scope.values()) {
            state.root(scope);
        }
        this.reader = new Reader(state, Scope.REQUEST, Path.ROOT, run.props());
    }

    @Override
    public <T extends @Nullable Object> T get(Tag<T> tag) {
        return reader.get(tag);
    }

    @Override
    public <T extends @Nullable Object> T get(Tag<T> tag, Object props) {
        return reader.get(tag, props);
    }

    @Override
    public boolean has(Tag<?> tag) {
        return reader.has(tag);
    }

    /** The final props. */
    public Map<String, @Nullable Object> props() {
        return run.props();
    }

    /** The error that a handler took, or the reason for a cancellation; null if it succeeded. */
    public @Nullable Throwable error() {
        return run.error();
    }

    /** The actions in the order in which they started, those of handlers included. */
    public List<Action> actions() {
        return actions;
    }

    /** An action by its place in {@link #actions()}, from 0. */
    public Action action(int index) {
        if (index < 0 || index >= actions.size()) {
            throw missing(index);
        }
        return actions.get(index);
    }

    /** The last run of the action of this name. */
    public Action action(String name) {
        return actions.stream()
                .filter(action -> action.name().equals(name))
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> missing("\"" + name + "\""));
    }

    /** What the last action output. */
    public Map<String, @Nullable Object> output() {
        return action(actions.size() - 1).output();
    }

    /** The last path that an action took; null if none did. */
    public @Nullable String path() {
        String path = null;
        for (Action action : actions) {
            path = action.path() != null ? action.path() : path;
        }
        return path;
    }

    private NoSuchElementException missing(Object action) {
        return new NoSuchElementException(run.signal() + " ran no action " + action + ", but these: "
                + actions.stream().map(Action::name).toList());
    }

    @Override
    public String toString() {
        return run.toString();
    }
}
