package io.quarkiverse.cerebral.runtime.dev.breakpoints;

import io.quarkiverse.cerebral.runtime.engine.spi.Scheduler;
import io.smallrye.mutiny.subscription.Cancellable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Measures the time during which any execution is stopped, and keeps it out of the engine's time limits. Thread-safe. */
final class StopClock {

    /** While a stop lasts, a limit is looked at again no sooner than this. */
    private static final Duration SHORTEST_WAIT = Duration.ofMillis(50);

    private int stops;
    private long since;
    private long total;

    synchronized void stopped() {
        since = stops++ == 0 ? System.nanoTime() : since;
    }

    synchronized void resumed() {
        total += --stops == 0 ? System.nanoTime() - since : 0;
    }

    private synchronized long stoppedNanos() {
        return total + (stops == 0 ? 0 : System.nanoTime() - since);
    }

    /** Any stop counts, since an execution may be waiting for the stopped one, or for its scope. */
    Cancellable timeLimit(Scheduler scheduler, Duration limit, Runnable expired) {
        TimeLimit timeLimit = new TimeLimit(scheduler, expired);
        timeLimit.await(limit, stoppedNanos());
        return timeLimit;
    }

    private final class TimeLimit implements Cancellable {
        private final Scheduler scheduler;
        private final Runnable expired;
        private @Nullable Cancellable timer;
        private boolean cancelled;

        TimeLimit(Scheduler scheduler, Runnable expired) {
            this.scheduler = scheduler;
            this.expired = expired;
        }

        synchronized void await(Duration time, long stoppedBefore) {
            if (!cancelled) {
                timer = scheduler.schedule(time, () -> due(stoppedBefore));
            }
        }

        private void due(long stoppedBefore) {
            long stopped = stoppedNanos();
            if (stopped == stoppedBefore) {
                expired.run();
            } else {
                await(Duration.ofNanos(Math.max(stopped - stoppedBefore, SHORTEST_WAIT.toNanos())), stopped);
            }
        }

        @Override
        public synchronized void cancel() {
            cancelled = true;
            if (timer != null) {
                timer.cancel();
            }
        }
    }
}
