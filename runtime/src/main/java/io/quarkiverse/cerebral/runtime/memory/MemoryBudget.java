package io.quarkiverse.cerebral.runtime.memory;

import io.quarkus.runtime.configuration.MemorySize;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Shares a part of the heap among the HTTP bodies that a node reads at once, so that bodies which are each within
 * their limit cannot exhaust it together. Thread-safe.
 *
 * <p>A body claims room as its bytes arrive, and again before it is parsed. If there is none it waits, oldest first,
 * and is refused after a while. Bodies that are half read could wait for each other for ever, so the oldest may
 * overdraw the budget when hardly any other is moving. Small bodies have a share of their own, so that ordinary
 * requests do not queue behind large ones.
 */
@Singleton
public final class MemoryBudget {

    /** Up to this, a body is not counted: its connection costs as much. */
    public static final int UNCOUNTED = 32 * 1024;

    private static final long LINGER_MILLIS = 2000;
    private static final Future<Void> GRANTED = Future.succeededFuture();

    private final long capacity;
    private final long maxWaitMillis;
    private final long heap;
    private final NavigableSet<Lease> waiting = new TreeSet<>(Comparator.comparingLong(lease -> lease.age));
    private long leases;
    private long used;
    private long usedBySmall;
    private long usedByWaiting;

    @Inject
    MemoryBudget(BodyMemoryConfig config) {
        this(
                config.maxMemory()
                        .map(MemorySize::asLongValue)
                        .orElse(Runtime.getRuntime().maxMemory() / 4),
                config.maxWait(),
                Runtime.getRuntime().maxMemory());
    }

    MemoryBudget(long capacity, Duration maxWait, long heap) {
        this.capacity = capacity;
        this.maxWaitMillis = maxWait.toMillis();
        this.heap = heap;
    }

    /** An empty lease for one body, whose waits end on this context. It must be closed. */
    public Lease lease(Context context) {
        return new Lease(context);
    }

    /** The bytes that are claimed now. */
    public synchronized long used() {
        return used;
    }

    private boolean isSmall(long bytes) {
        return bytes <= capacity / 64;
    }

    private boolean admits(Lease lease, long bytes) {
        long more = bytes - lease.held;
        if (isSmall(bytes) && usedBySmall + more <= capacity / 4) {
            return true;
        }
        if (waiting.lower(lease) != null) {
            return false;
        }
        long moving = used - usedByWaiting - (lease.promise == null ? lease.held : 0);
        return used + more <= capacity || moving <= capacity / 4;
    }

    private void admitWaiting() {
        for (Lease lease : List.copyOf(waiting)) {
            if (admits(lease, lease.wanted)) {
                lease.stopWaiting(null);
                lease.hold(lease.wanted);
            }
        }
    }

    /** The room that one body has claimed. */
    public final class Lease implements AutoCloseable {

        private final Context context;
        private volatile boolean closed;
        private volatile boolean counted;
        private long age;
        private long held;
        private long wanted;
        private @Nullable Promise<Void> promise;
        private long timer;
        private volatile long lingerTimer = -1;

        private Lease(Context context) {
            this.context = context;
        }

        /**
         * Raises the claim to this many bytes in all. The result is complete at once if there is room, and fails with a
         * {@link MemoryBudgetException} if none comes in time.
         */
        public Future<Void> claim(long bytes) {
            if (bytes <= UNCOUNTED) {
                return GRANTED;
            }
            if (bytes > Math.max(capacity, heap / 5 * 2)) {
                return Future.failedFuture(new MemoryBudgetException("Reading this body would take about "
                        + (bytes >> 20) + " MB, which is too much for the heap of this server"
                        + " (-Xmx, quarkus.cerebral.bodies.max-memory)."));
            }
            synchronized (MemoryBudget.this) {
                if (!counted) {
                    counted = true;
                    age = ++leases;
                }
                if (closed || bytes <= held) {
                    return GRANTED;
                }
                wanted = Math.max(wanted, bytes);
                if (promise != null) {
                    return promise.future();
                }
                if (admits(this, bytes)) {
                    hold(bytes);
                    return GRANTED;
                }
                return startWaiting();
            }
        }

        private Future<Void> startWaiting() {
            Promise<Void> made = Promise.promise();
            promise = made;
            waiting.add(this);
            usedByWaiting += held;
            timer = context.owner().setTimer(Math.max(1, maxWaitMillis), id -> giveUp(made));
            // With this one at rest, an older one may now be alone.
            admitWaiting();
            return made.future();
        }

        @SuppressWarnings("ReferenceEquality")
        private void giveUp(Promise<Void> expired) {
            synchronized (MemoryBudget.this) {
                if (promise == expired) {
                    close();
                }
            }
        }

        private void stopWaiting(@Nullable Throwable refusal) {
            Promise<Void> ended = promise;
            if (ended != null) {
                promise = null;
                waiting.remove(this);
                usedByWaiting -= held;
                context.owner().cancelTimer(timer);
                context.runOnContext(ignored -> ended.handle(refusal == null ? GRANTED : Future.failedFuture(refusal)));
            }
        }

        private void hold(long bytes) {
            used += bytes - held;
            usedBySmall += (isSmall(bytes) ? bytes : 0) - (isSmall(held) ? held : 0);
            held = bytes;
        }

        public long bytes() {
            if (!counted) {
                return 0;
            }
            synchronized (MemoryBudget.this) {
                return held;
            }
        }

        /**
         * For a body that has been handed on, and may be in use a little longer. A large one keeps its room for two seconds,
         * unless it is closed before; true for such a one.
         */
        public boolean closeSoon() {
            if (bytes() <= capacity / 4) {
                close();
                return false;
            }
            lingerTimer = context.owner().setTimer(LINGER_MILLIS, id -> close());
            if (closed) {
                close();
            }
            return true;
        }

        /** Gives the room back. A claim that still waits is refused. */
        @Override
        public void close() {
            closed = true;
            if (!counted) {
                return;
            }
            if (lingerTimer >= 0) {
                // A timer holds its context, and with it the request's state and the body that is in there.
                context.owner().cancelTimer(lingerTimer);
            }
            synchronized (MemoryBudget.this) {
                if (promise != null) {
                    stopWaiting(new MemoryBudgetException("The server is reading too many large bodies at once"
                            + " (quarkus.cerebral.bodies.max-memory). Try again soon."));
                }
                hold(0);
                admitWaiting();
            }
        }
    }
}
