package io.quarkiverse.cerebral.runtime.engine;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.smallrye.mutiny.Uni;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets the turns of one scope follow each other without a lock.
 *
 * <p>{@code pending} counts the turns that run or wait. The thread that raises it from zero holds the scope, and plays every
 * turn until it is zero again; any other leaves its turn in the queue and goes on with other work. With a {@link Backing}, the
 * turns that are waiting share one round of begin and commit.
 */
final class TurnQueue {

    private static final AtomicIntegerFieldUpdater<TurnQueue> PENDING =
            AtomicIntegerFieldUpdater.newUpdater(TurnQueue.class, "pending");
    private static final int BATCH = 64;

    private final ScopeInstance scope;
    private final @Nullable Backing backing;
    private volatile int pending;
    private volatile @Nullable Queue<Turn> waiting;

    TurnQueue(ScopeInstance scope, @Nullable Backing backing) {
        this.scope = scope;
        this.backing = backing;
    }

    int pending() {
        return pending;
    }

    boolean isBacked() {
        return backing != null;
    }

    /** For a task of the strand, outside any turn. */
    void submit(Strand strand, Turn turn) {
        if (backing == null && PENDING.compareAndSet(this, 0, 1)) {
            playAlone(strand, turn);
            return;
        }
        Run run = turn.execution();
        int limit = scope.engine.limits.queuedSignals();
        if (turn == run && pending > limit) {
            run.abort(new LimitException(
                    LimitException.Limit.QUEUED_SIGNALS,
                    "More than " + limit + " signals wait for the " + Names.of(scope.scope) + " scope"));
            return;
        }
        run.enlist(scope);
        waiting().add(turn);
        if (PENDING.getAndIncrement(this) == 0) {
            next();
        }
    }

    private Queue<Turn> waiting() {
        Queue<Turn> queue = waiting;
        if (queue == null) {
            synchronized (this) {
                queue = waiting;
                if (queue == null) {
                    queue = new ConcurrentLinkedQueue<>();
                    waiting = queue;
                }
            }
        }
        return queue;
    }

    private Turn take() {
        return Objects.requireNonNull(waiting().poll());
    }

    private void next() {
        if (backing == null) {
            playAlone(Strand.current(), take());
        } else {
            then(() -> backing.begin(scope), state -> playBatch(backing, state), this::refuseWaiting);
        }
    }

    private void playAlone(Strand strand, Turn turn) {
        try {
            scope.draft.play(strand, turn);
            scope.draft.publish();
            scope.draft.keep(strand);
        } finally {
            release(strand, 1);
        }
    }

    private void playBatch(Backing store, Dict state) {
        Strand strand = Strand.current();
        int count = Math.min(pending, BATCH);
        Draft draft = scope.draft;
        draft.beginFrom(state);
        for (int i = 0; i < count; i++) {
            draft.play(strand, take());
        }
        then(
                () -> store.commit(scope, draft.changes(), draft.state),
                done -> finish(count, null),
                failure -> finish(count, failure));
    }

    private void finish(int count, @Nullable Throwable failure) {
        Strand strand = Strand.current();
        try {
            if (failure == null) {
                scope.draft.keep(strand);
            } else {
                scope.draft.discard(failure);
            }
        } finally {
            release(strand, count);
        }
    }

    /** All that wait fail together, so that none waits for one timeout after another. */
    private void refuseWaiting(Throwable failure) {
        int count = pending;
        for (int i = 0; i < count; i++) {
            take().execution().abort(failure);
        }
        release(Strand.current(), count);
    }

    private void release(Strand strand, int count) {
        if (PENDING.addAndGet(this, -count) > 0) {
            strand.later(this::next);
        }
    }

    private <T> void then(Supplier<Uni<? extends T>> work, Consumer<T> success, Consumer<Throwable> failure) {
        Carrier carrier = scope.engine.carrier;
        Uni.createFrom()
                .deferred(work)
                .subscribe()
                .with(
                        result -> Strand.soon(carrier, () -> success.accept(result)),
                        error -> Strand.soon(carrier, () -> failure.accept(error)));
    }
}
