package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.runtime.engine.scope.EngineThread;
import io.quarkiverse.cerebral.runtime.engine.spi.SystemScheduler;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.smallrye.mutiny.Context;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.groups.UniAwait;
import io.smallrye.mutiny.operators.AbstractUni;
import io.smallrye.mutiny.subscription.Cancellable;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.smallrye.mutiny.subscription.UniSubscriber;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The {@code Uni} of {@code Cerebral.run}: each subscription starts an execution, and gets its end.
 *
 * <p>A signal that is started inside a turn begins after it, so a turn that waits for one would never end. Awaiting this
 * {@code Uni} there fails at once. Any other way to wait cannot be seen, and fails when the turn has stood still for a while.
 */
final class RunUni extends AbstractUni<Execution> {

    private static final Duration STANDSTILL = Duration.ofSeconds(3);

    private final Supplier<Run> runs;
    private final boolean awaited;

    RunUni(Supplier<Run> runs, boolean awaited) {
        this.runs = runs;
        this.awaited = awaited;
    }

    @Override
    public UniAwait<Execution> awaitUsing(@Nullable Context context) {
        return new UniAwait<>(new RunUni(runs, true), context);
    }

    @Override
    public UniAwait<Execution> await() {
        return awaitUsing(null);
    }

    @Override
    public void subscribe(UniSubscriber<? super Execution> subscriber) {
        AbstractUni.subscribe(Uni.createFrom().<Execution>emitter(emitter -> start(runs.get(), emitter)), subscriber);
    }

    private void start(Run run, UniEmitter<? super Execution> emitter) {
        EngineThread thread = EngineThread.current();
        if (thread.turn() != null) {
            if (awaited) {
                emitter.fail(deadlock(run));
                return;
            }
            watchForDeadlock(run, StepContext.on(thread));
        }
        StepContext caller = run.caller();
        run.attended = caller != null && caller.isAsync();
        run.awaited = awaited;
        emitter.onTermination(() -> {
            if (!run.isDone()) {
                run.attended = false;
                if (!run.isDetached()) {
                    run.cancel(new CancellationException("It was cancelled because its caller has gone."), false);
                }
            }
        });
        run.start(thread, ended -> {
            Throwable error = run.error();
            boolean handled = run.status() == Run.Status.HANDLED;
            if (caller != null && error != null && (handled || (run.failure != null && run.failure.seen))) {
                caller.settled = run;
            }
            if (error == null || handled) {
                emitter.complete(run);
            } else {
                emitter.fail(error);
            }
        });
    }

    /** On the real clock, since a test's own does not move while its thread waits. */
    private static void watchForDeadlock(Run run, @Nullable StepContext step) {
        Thread waiter = Thread.currentThread();
        Cancellable timer = new SystemScheduler().schedule(STANDSTILL, () -> {
            boolean parked =
                    waiter.getState() == Thread.State.WAITING || waiter.getState() == Thread.State.TIMED_WAITING;
            if (parked && step != null && step.isActiveOn(waiter)) {
                run.direct = true;
                run.abort(deadlock(run), false);
            }
        });
        run.afterFirstTurn(timer::cancel);
    }

    private static MisuseException deadlock(Run run) {
        return new MisuseException(
                "Waiting for " + run.signal() + " inside a turn would never end, since it starts after that turn."
                        + " Use run(\"" + run.signal() + "\") as a step, or return the Uni from an async action.");
    }
}
