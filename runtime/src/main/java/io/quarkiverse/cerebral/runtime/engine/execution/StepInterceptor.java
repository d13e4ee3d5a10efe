package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.runtime.engine.spi.Scheduler;
import io.smallrye.mutiny.subscription.Cancellable;
import java.time.Duration;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Lets the debugger stop executions, and answer in place of steps. Only dev mode has one. */
public interface StepInterceptor {

    /**
     * Where the next turn of the execution is played; null for the calling thread. A turn that may stop needs a thread that
     * may wait. Its scope stays held meanwhile.
     */
    default @Nullable Executor executorFor(Run run) {
        return null;
    }

    /**
     * Called before each step, as a part of it, so it may write. If it cancels the execution, the step does not run.
     *
     * @return the outcome to take in place of running the step; null to run it
     */
    @Nullable
    Outcome before(StepContext step);

    /** Called in the turn, before a handler is looked for. It may write. */
    default void failed(StepContext step, Throwable error) {}

    /** Schedules the end of a time limit, which does not count the time spent at a breakpoint. */
    default Cancellable timeLimit(Scheduler scheduler, Duration limit, Runnable expired) {
        return scheduler.schedule(limit, expired);
    }
}
