package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.runtime.engine.model.ErrorHandler;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeListener;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.watch.ComputedValue;
import io.quarkiverse.cerebral.runtime.watch.Reads;
import org.jspecify.annotations.Nullable;

/**
 * Hears all that the engine does. Calls come from many threads, mostly inside turns, so they must be quick. What they throw is
 * logged. Reactions and writes from outside a signal are executions too: see {@link SignalModel#kind()}.
 */
public interface ExecutionListener extends ScopeListener {

    /** Before the first step; for an execution that is refused or cancelled before its turn, just before {@link #ended}. */
    default void started(Run run) {}

    default void stepStarted(StepContext step) {}

    /** Called around the call and the subscription of an async step, and a blocking one's call. The result is run after. */
    default @Nullable Runnable entering(StepContext step) {
        return null;
    }

    default void changed(StepContext step, Change change) {}

    default void providerCalled(ProviderCall call) {}

    default void providerReturned(ProviderCall call) {}

    default void noted(StepContext step, String label, @Nullable Object value) {}

    default void stepEnded(StepContext step, @Nullable String path, Dict output) {}

    default void stepFailed(StepContext step, Throwable error) {}

    /** A waiting step was given up, because its execution ended or another branch failed. */
    default void stepCancelled(StepContext step) {}

    default void handling(Run run, ErrorHandler handler, Throwable error) {}

    /** Once for each execution, after its last turn was stored. */
    default void ended(Run run) {}

    default void computed(ComputedValue value, Reads reads) {}

    /** A reaction is about to run, or has learnt what it reads. */
    default void watching(SignalModel reaction, Reads reads) {}

    default void rendered(RenderedView view) {}

    /** The app is a live page from now on, and no longer a request. */
    default void pageConnected(App app) {}
}
