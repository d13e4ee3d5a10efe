package io.quarkiverse.cerebral.runtime.engine.spi;

import io.smallrye.mutiny.subscription.Cancellable;
import java.time.Duration;

/** The engine's only source of time. */
@FunctionalInterface
public interface Scheduler {

    /** Runs the task later, on any thread, and never before this call returns on the calling one. */
    Cancellable schedule(Duration delay, Runnable task);
}
