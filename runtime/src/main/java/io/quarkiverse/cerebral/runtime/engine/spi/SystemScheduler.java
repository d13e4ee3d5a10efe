package io.quarkiverse.cerebral.runtime.engine.spi;

import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.smallrye.mutiny.subscription.Cancellable;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Real time, from Mutiny's pool. */
public final class SystemScheduler implements Scheduler {

    @Override
    public Cancellable schedule(Duration delay, Runnable task) {
        Future<?> timer = Infrastructure.getDefaultWorkerPool().schedule(task, delay.toMillis(), TimeUnit.MILLISECONDS);
        return () -> timer.cancel(false);
    }
}
