package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.runtime.engine.model.ErrorHandler;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.scope.EngineThread;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.watch.ComputedValue;
import io.quarkiverse.cerebral.runtime.watch.Reads;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells several listeners, and keeps their failures away from the engine. */
final class Listeners implements ExecutionListener {

    private final List<ExecutionListener> all;

    Listeners(List<ExecutionListener> all) {
        this.all = List.copyOf(all);
    }

    private void tell(Consumer<ExecutionListener> event) {
        for (ExecutionListener listener : all) {
            try {
                event.accept(listener);
            } catch (RuntimeException e) {
                EngineThread.report("An execution listener failed", e);
            }
        }
    }

    @Override
    public @Nullable Runnable entering(StepContext step) {
        Deque<Runnable> exits = new ArrayDeque<>(2);
        tell(listener -> {
            Runnable exit = listener.entering(step);
            if (exit != null) {
                exits.push(exit);
            }
        });
        return exits.isEmpty() ? null : () -> exits.forEach(EngineThread::guarded);
    }

    @Override
    public void started(Run run) {
        tell(listener -> listener.started(run));
    }

    @Override
    public void stepStarted(StepContext step) {
        tell(listener -> listener.stepStarted(step));
    }

    @Override
    public void changed(StepContext step, Change change) {
        tell(listener -> listener.changed(step, change));
    }

    @Override
    public void providerCalled(ProviderCall call) {
        tell(listener -> listener.providerCalled(call));
    }

    @Override
    public void providerReturned(ProviderCall call) {
        tell(listener -> listener.providerReturned(call));
    }

    @Override
    public void noted(StepContext step, String label, @Nullable Object value) {
        tell(listener -> listener.noted(step, label, value));
    }

    @Override
    public void stepEnded(StepContext step, @Nullable String path, Dict output) {
        tell(listener -> listener.stepEnded(step, path, output));
    }

    @Override
    public void stepFailed(StepContext step, Throwable error) {
        tell(listener -> listener.stepFailed(step, error));
    }

    @Override
    public void stepCancelled(StepContext step) {
        tell(listener -> listener.stepCancelled(step));
    }

    @Override
    public void handling(Run run, ErrorHandler handler, Throwable error) {
        tell(listener -> listener.handling(run, handler, error));
    }

    @Override
    public void turnsEnded(ScopeInstance scope, boolean kept) {
        tell(listener -> listener.turnsEnded(scope, kept));
    }

    @Override
    public void turnUndone(ScopeInstance scope, int changes) {
        tell(listener -> listener.turnUndone(scope, changes));
    }

    @Override
    public void ended(Run run) {
        tell(listener -> listener.ended(run));
    }

    @Override
    public void computed(ComputedValue value, Reads reads) {
        tell(listener -> listener.computed(value, reads));
    }

    @Override
    public void watching(SignalModel reaction, Reads reads) {
        tell(listener -> listener.watching(reaction, reads));
    }

    @Override
    public void rendered(RenderedView view) {
        tell(listener -> listener.rendered(view));
    }

    @Override
    public void pageConnected(App app) {
        tell(listener -> listener.pageConnected(app));
    }

    @Override
    public void scopeOpened(ScopeInstance scope) {
        tell(listener -> listener.scopeOpened(scope));
    }

    @Override
    public void scopeClosed(ScopeInstance scope) {
        tell(listener -> listener.scopeClosed(scope));
    }
}
