package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.runtime.engine.execution.Run.Status;
import io.quarkiverse.cerebral.runtime.engine.scope.EngineThread;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Tells the listeners, the log and the caller that an execution has its result, and releases what it held. */
final class RunEnding {

    private RunEnding() {}

    /** @param log whether a failure is logged if nobody answers for it */
    static void wrapUp(Run run, boolean log) {
        CompletableFuture<Void> pending = run.confirmation;
        if (pending != null && (run.status() == Status.SUCCEEDED || run.status() == Status.HANDLED)) {
            run.confirmation = null;
            wrapUpAfter(pending, run);
            return;
        }
        PendingWork waits = run.waits;
        if (waits != null) {
            waits.close();
        }
        run.firstTurnOver();
        ExecutionListener listener = run.listener();
        if (listener != null) {
            if (!run.announced) {
                listener.started(run);
            }
            listener.ended(run);
        }
        if (log && !run.attended) {
            logFailure(run);
        }
        reply(run);
    }

    private static void wrapUpAfter(CompletableFuture<Void> confirmation, Run run) {
        var unused = confirmation.whenComplete((done, refusal) -> {
            if (refusal != null) {
                run.result = new Run.Result(Status.FAILED, run.initialProps, refusal);
            }
            EngineThread.soon(run.app.engine.carrier(), () -> wrapUp(run, refusal != null));
        });
    }

    private static void logFailure(Run run) {
        Engine engine = run.app.engine;
        Object context = run.carried;
        Runnable report = () -> engine.failures.failed(run, Objects.requireNonNull(run.error()), false);
        EngineThread.guarded(context == null ? report : () -> engine.carrier().enter(context, report));
    }

    private static void reply(Run run) {
        Object context = run.carried;
        Consumer<Run> done = run.whenDone;
        try {
            if (done != null && context != null && !run.direct) {
                run.app.engine.carrier().reply(context, () -> done.accept(run));
            } else if (done != null) {
                done.accept(run);
            }
        } finally {
            if (context != null) {
                run.app.engine.carrier().release(context);
            }
        }
    }
}
