package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.runtime.engine.spi.Scheduler;
import io.smallrye.mutiny.subscription.Cancellable;
import java.time.Duration;
import java.util.Comparator;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A clock that moves only when told to. Timers fire on the thread that moves it, ties in the order they were set. */
public final class VirtualScheduler implements Scheduler {

    private record Timer(
            Duration due,
            long order,
            Runnable task,
            @Nullable StepContext owner) {}

    private final TreeSet<Timer> timers =
            new TreeSet<>(Comparator.comparing(Timer::due).thenComparingLong(Timer::order));
    private Duration now = Duration.ZERO;
    private long count;

    @Override
    public synchronized Cancellable schedule(Duration delay, Runnable task) {
        Timer timer = new Timer(now.plus(delay), count++, task, StepContext.current());
        timers.add(timer);
        return () -> remove(timer);
    }

    private synchronized void remove(Timer timer) {
        timers.remove(timer);
    }

    /** The time since the clock was made. */
    public synchronized Duration now() {
        return now;
    }

    /** The time until the next timer; null if there is none. */
    public synchronized @Nullable Duration untilNext() {
        return timers.isEmpty() ? null : timers.first().due.minus(now);
    }

    /** Whether a timer that this step set is still to fire. */
    public synchronized boolean isAwaitedBy(StepContext step) {
        return timers.stream().anyMatch(timer -> timer.owner == step);
    }

    /** Moves the clock, and fires the timers that are due up to and including the new time. */
    public void advance(Duration time) {
        Duration end = now().plus(time);
        for (Timer timer = next(end); timer != null; timer = next(end)) {
            timer.task.run();
        }
    }

    private synchronized @Nullable Timer next(Duration end) {
        Timer timer = timers.isEmpty() || timers.first().due.compareTo(end) > 0 ? null : timers.pollFirst();
        Duration reached = timer == null ? end : timer.due;
        now = reached.compareTo(now) > 0 ? reached : now;
        return timer;
    }
}
