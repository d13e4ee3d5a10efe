package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.runtime.engine.model.PlanNode;
import io.quarkiverse.cerebral.runtime.engine.scope.EngineThread;
import io.quarkiverse.cerebral.runtime.engine.scope.LimitException;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.engine.scope.Turn;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that an execution needs once it outlasts a turn: its waiting steps, its deadline, and a place in its scope. */
final class PendingWork {

    private final Run run;

    // Guarded by this.
    private final List<WaitingStep> steps = new ArrayList<>(2);
    private @Nullable ScopeInstance enlisted;
    private @Nullable Cancellable deadline;
    private @Nullable Set<Runnable> endings;
    private boolean closed;

    PendingWork(Run run) {
        this.run = run;
    }

    void enlist(ScopeInstance scope) {
        boolean open;
        synchronized (this) {
            if (closed || enlisted == scope) {
                return;
            }
            if (enlisted != null) {
                enlisted.dismiss(run);
            }
            enlisted = scope;
            open = scope.enlist(run);
        }
        if (!open) {
            run.cancel(scope.ended(), run.isSent());
        } else if (run.isDone()) {
            // It ended on another thread, which may not have seen this object yet.
            EngineThread.soon(run.app.engine.carrier(), this::close);
        }
    }

    /** In a turn: the step waits for its {@code answer}, or without one for a worker thread. */
    void add(StepContext step, @Nullable Uni<?> answer, @Nullable Object surroundings) {
        WaitingStep waiting = new WaitingStep(step, answer, surroundings);
        outlastTurn(step.held);
        synchronized (this) {
            steps.add(waiting);
        }
        step.held.draft().after(waiting::begin);
    }

    /** In a turn: goes on in a turn of another scope. */
    void moveTo(ScopeInstance target, Branch branch, PlanNode node) {
        ScopeInstance held = run.scope();
        outlastTurn(target);
        held.draft()
                .after(() -> target.submit(EngineThread.current(), new Turn() {
                    @Override
                    protected Run execution() {
                        return run;
                    }

                    @Override
                    protected void play(ScopeInstance scope) {
                        run.scope = scope;
                        PlanRunner.advance(run, scope, branch, node);
                    }
                }));
    }

    /** In a turn: the surroundings in which an async step is to be called, and to stay. */
    @Nullable
    Object surroundingsOf(StepContext step) {
        takeOwnSurroundings();
        Object carried = run.carried;
        return carried != null && step.isParallel() ? run.app.engine.carrier().copy(carried) : carried;
    }

    private void takeOwnSurroundings() {
        if (run.trigger == Trigger.REACTION && run.carried == null) {
            // Until now it lived within the surroundings of the execution that set it off.
            run.carried = run.app.engine.carrier().capture(run);
        }
    }

    private void outlastTurn(ScopeInstance on) {
        Engine engine = run.app.engine;
        takeOwnSurroundings();
        enlist(on);
        Duration limit = engine.limits().signalDuration();
        synchronized (this) {
            if (deadline == null && !closed && !limit.isZero()) {
                Runnable expired = () -> run.abort(new LimitException(
                        LimitException.Limit.SIGNAL_DURATION,
                        run.signal() + " lasted longer than " + limit.toMillis() + " ms"));
                deadline = engine.interceptor == null
                        ? engine.scheduler.schedule(limit, expired)
                        : engine.interceptor.timeLimit(engine.scheduler, limit, expired);
            }
        }
    }

    synchronized void remove(WaitingStep step) {
        steps.remove(step);
    }

    void cancelSteps() {
        List<WaitingStep> open;
        synchronized (this) {
            open = List.copyOf(steps);
            steps.clear();
        }
        open.forEach(WaitingStep::cancel);
    }

    Cancellable onEnd(Runnable task) {
        synchronized (this) {
            if (endings == null) {
                endings = new LinkedHashSet<>(4);
            }
            endings.add(task);
        }
        if (run.isDone()) {
            close();
        }
        return () -> forget(task);
    }

    private synchronized void forget(Runnable task) {
        if (endings != null) {
            endings.remove(task);
        }
    }

    void close() {
        Set<Runnable> due;
        synchronized (this) {
            closed = true;
            due = endings;
            endings = null;
            if (deadline != null) {
                deadline.cancel();
            }
            if (enlisted != null) {
                enlisted.dismiss(run);
            }
        }
        cancelSteps();
        if (due != null) {
            due.forEach(EngineThread::guarded);
        }
    }
}
