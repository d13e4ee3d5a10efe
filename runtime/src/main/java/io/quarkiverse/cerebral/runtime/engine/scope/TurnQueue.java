package io.quarkiverse.cerebral.runtime.engine.scope;

import io.quarkiverse.cerebral.runtime.engine.spi.ContextCarrier;
import io.quarkiverse.cerebral.runtime.engine.spi.ScopeStorage;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.types.Spelling;
import io.smallrye.mutiny.Uni;
import java.util.Iterator;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets the turns of one scope follow each other without a lock.
 *
 * <p>{@code pending} counts the turns that run or wait. The thread that raises it from zero holds the scope, and plays every
 * turn until it is zero again; any other leaves its turn in the queue and goes on with other work. With a {@link ScopeStorage}, the
 * turns that are waiting share one round of begin and commit.
 */
final class TurnQueue {

    private static final AtomicIntegerFieldUpdater<TurnQueue> PENDING =
            AtomicIntegerFieldUpdater.newUpdater(TurnQueue.class, "pending");
    private static final int BATCH = 64;

    private final ScopeInstance scope;
    private final @Nullable ScopeStorage backing;
    private volatile int pending;
    private volatile @Nullable Queue<Turn> waiting;

    TurnQueue(ScopeInstance scope, @Nullable ScopeStorage backing) {
        this.scope = scope;
        this.backing = backing;
    }

    int pending() {
        return pending;
    }

    /** For a task of the thread, outside any turn. */
    void submit(EngineThread thread, Turn turn) {
        if (backing == null && PENDING.compareAndSet(this, 0, 1)) {
            playAlone(thread, turn);
            return;
        }
        TurnOwner run = turn.execution();
        int limit = scope.host.limits.queuedSignals();
        if (turn == run && pending > limit) {
            run.abort(
                    new LimitException(
                            LimitException.Limit.QUEUED_SIGNALS,
                            "More than " + limit + " signals wait for the " + Spelling.of(scope.scope) + " scope"),
                    true);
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
            playAlone(EngineThread.current(), take());
        } else {
            then(backing::begin, state -> playBatch(backing, state), this::refuseWaiting);
        }
    }

    private void playAlone(EngineThread thread, Turn turn) {
        Executor elsewhere = scope.host.executorFor(turn.execution());
        if (elsewhere == null) {
            playHere(thread, turn);
        } else {
            turn.execution().enlist(scope);
            playOn(elsewhere, () -> playHere(EngineThread.current(), turn));
        }
    }

    /** For turns that may stop at a breakpoint. The scope stays held, and the other thread releases it. */
    private void playOn(Executor elsewhere, Runnable play) {
        elsewhere.execute(() -> EngineThread.soon(scope.host.carrier, play));
    }

    private void playHere(EngineThread thread, Turn turn) {
        try {
            scope.draft.playAndKeep(thread, turn);
        } finally {
            release(thread, 1);
        }
    }

    private void playBatch(ScopeStorage store, Dict state) {
        int count = Math.min(pending, BATCH);
        Iterator<Turn> turns = waiting().iterator();
        for (int i = 0; i < count; i++) {
            Executor elsewhere = scope.host.executorFor(turns.next().execution());
            if (elsewhere != null) {
                playOn(elsewhere, () -> playBatch(store, state, count));
                return;
            }
        }
        playBatch(store, state, count);
    }

    private void playBatch(ScopeStorage store, Dict state, int count) {
        EngineThread thread = EngineThread.current();
        Draft draft = scope.draft;
        draft.beginFrom(state);
        for (int i = 0; i < count; i++) {
            draft.play(thread, take());
        }
        then(
                () -> store.commit(draft.changes(), draft.state),
                done -> finish(count, null),
                failure -> finish(count, failure));
    }

    private void finish(int count, @Nullable Throwable failure) {
        EngineThread thread = EngineThread.current();
        try {
            if (failure == null) {
                scope.draft.keep(thread);
            } else {
                scope.draft.discard(failure);
            }
        } finally {
            release(thread, count);
        }
    }

    /** All that wait fail together, so that none waits for one timeout after another. */
    private void refuseWaiting(Throwable failure) {
        int count = pending;
        for (int i = 0; i < count; i++) {
            take().execution().abort(failure, true);
        }
        release(EngineThread.current(), count);
    }

    private void release(EngineThread thread, int count) {
        if (PENDING.addAndGet(this, -count) > 0) {
            thread.later(this::next);
        }
    }

    private <T> void then(Supplier<Uni<? extends T>> work, Consumer<T> success, Consumer<Throwable> failure) {
        ContextCarrier carrier = scope.host.carrier;
        Uni.createFrom()
                .deferred(work)
                .subscribe()
                .with(
                        result -> EngineThread.soon(carrier, () -> success.accept(result)),
                        error -> EngineThread.soon(carrier, () -> failure.accept(error)));
    }
}
