package io.quarkiverse.cerebral.testing;

import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.runtime.engine.spi.ContextCarrier;
import io.quarkiverse.cerebral.runtime.scope.SimulatedEventLoop;
import io.quarkiverse.cerebral.runtime.types.Strictness;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Brings every turn to the test's thread while that waits in the kit. So a test has one order, and its signals see its own
 * request context and identity.
 */
final class TestCarrier implements ContextCarrier {

    private final Queue<Runnable> tasks = new ArrayDeque<>();
    private @Nullable Thread driver;

    @Override
    public Object capture(Execution execution) {
        return this;
    }

    @Override
    public void resume(Object carried, Runnable task) {
        synchronized (this) {
            if (driver != null && driver != Thread.currentThread()) {
                tasks.add(task);
                notifyAll();
                return;
            }
        }
        task.run();
    }

    @Override
    public void block(@Nullable Object carried, Runnable task) {
        if (!mayBlock()) {
            Infrastructure.getDefaultWorkerPool().execute(task);
            return;
        }
        // The action may wait for a signal, which must then go on without this thread.
        Thread outer = drive(null);
        Strictness loop = SimulatedEventLoop.swap(null);
        try {
            task.run();
        } finally {
            SimulatedEventLoop.swap(loop);
            drive(outer);
        }
    }

    /** Makes a thread, or none, the one that takes the turns. Gives the one before. */
    @Nullable
    Thread drive(@Nullable Thread thread) {
        Thread before;
        synchronized (this) {
            before = driver;
            driver = thread;
        }
        drain();
        return before;
    }

    void drain() {
        for (Runnable task = poll(); task != null; task = poll()) {
            task.run();
        }
    }

    private synchronized @Nullable Runnable poll() {
        return tasks.poll();
    }

    /** Waits until a task arrives, or for the given real time. */
    @SuppressWarnings("WaitNotInLoop") // The caller loops.
    synchronized void idle(Duration time) {
        try {
            if (tasks.isEmpty()) {
                TimeUnit.NANOSECONDS.timedWait(this, time.toNanos());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while waiting for a signal.", e);
        }
    }
}
