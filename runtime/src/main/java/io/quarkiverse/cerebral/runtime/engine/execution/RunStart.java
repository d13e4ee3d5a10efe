package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.runtime.engine.scope.EngineThread;
import io.quarkiverse.cerebral.runtime.engine.scope.LimitException;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;

/** Takes an execution from its caller to the queue of its scope. */
final class RunStart {

    private static final int REMEMBERED_CALLERS = 64;

    private RunStart() {}

    /** Inside a turn it starts after that turn, and deep in the stack once that has unwound, unless its caller blocks. */
    static void schedule(Run run, EngineThread thread) {
        Engine engine = run.app.engine;
        if (!run.isSent() && run.depth > engine.limits().runDepth()) {
            run.abort(new LimitException(
                    LimitException.Limit.RUN_DEPTH,
                    "More than " + engine.limits().runDepth() + " signals wait for each other, the last for "
                            + run.signal()));
            return;
        }
        run.carried = engine.carrier().capture(run);
        if (thread.turn() != null) {
            thread.turn().draft().after(run);
        } else if (thread.isDeep() && !run.direct && !run.awaited && (run.isSent() || !inBlockingStep(thread))) {
            thread.later(run);
        } else {
            thread.now(engine.carrier(), run);
        }
    }

    private static boolean inBlockingStep(EngineThread thread) {
        return thread.step() instanceof StepContext step && step.node.kind() == StepSpec.Kind.BLOCKING;
    }

    static void askForFirstTurn(Run run) {
        App app = run.app;
        ScopeInstance scope;
        try {
            ScopeInstance instance = app.engine.keyed == null ? null : app.engine.keyed.enter(run);
            scope = instance != null ? instance : app.scope(run.model.scope());
        } catch (RuntimeException e) {
            run.abort(e);
            return;
        }
        run.scope = scope;
        if (scope.isClosed()) {
            run.cancel(scope.ended(), run.isSent() && !run.silent);
        } else {
            scope.submit(EngineThread.current(), run);
        }
    }

    /** A signal that keeps sending itself must not hold on to all its earlier runs, nor count as waiting for them. */
    static void forgetDistantCallers(Run run) {
        if (run.depth > REMEMBERED_CALLERS && run.isSent()) {
            run.caller = null;
            run.depth = 0;
        }
    }
}
