package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.engine.spi.ScopeStorage;
import io.quarkiverse.cerebral.runtime.engine.spi.UnavailableException;
import io.quarkiverse.cerebral.runtime.session.LogicalClock;
import io.quarkiverse.cerebral.runtime.session.RemoteScope;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.smallrye.mutiny.Uni;
import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Keeps this node's copy of one scope in step with Redis, for the engine's turns and for requests that only read.
 *
 * <p>A turn takes two calls. The first takes a lease and brings what the copy has missed; the second stores the changes and
 * gives the lease back. Redis refuses the second if the lease has passed to another node, so a node that was paused fails
 * its turn instead of overwriting later ones, and no action runs twice.
 *
 * <p>One call is under way at a time, so answers apply to the copy in order. Whoever wants a refresh rides on the next call,
 * of whatever kind. All but the two interfaces' methods run on the node's event loop.
 */
abstract class ScopeReplica implements ScopeStorage, RemoteScope {

    private record Lease(String token, ScopeCopy base) {}

    @SuppressWarnings("ArrayRecordComponent") // Only handed on, never compared.
    private record Write(
            Lease lease, ScopeCopy.Commit commit, List<Change> changes, byte[] broadcasts, Promise<Void> done) {}

    final LocalNode node;
    private final StoredScope stored;
    private final CopyPublisher publisher;
    private volatile @Nullable Lease lease;

    private @Nullable LeaseRequest request;
    private @Nullable Write write;
    private @Nullable List<CompletableFuture<Void>> waiting;
    private boolean calling;

    ScopeReplica(StoredScope stored, StateUpgrader upgrader) {
        this.stored = stored;
        node = stored.node();
        publisher = new CopyPublisher(upgrader, this::show);
    }

    abstract ScopeInstance scope();

    /** As {@link ScopeInstance#publish}. */
    void show(Dict state, @Nullable List<Change> changes) {
        scope().publish(state, changes);
    }

    /** Gets what is needed to apply an answer. If that fails, it must give back the answer's lease. */
    Future<StoredScope.Update> prepareToApply(StoredScope.Update update, String token) {
        return Future.succeededFuture(update);
    }

    final void upgradeWith(StateUpgrader upgrader) {
        publisher.upgradeWith(upgrader);
    }

    /** A turn has to wait for another node's. */
    void contended() {}

    /** Whether other nodes should announce their turns. */
    abstract boolean isFollowed();

    /** Redis no longer has what it had. */
    abstract void lost();

    /** Sent along with the first call of a turn that may be the first ever. */
    Future<?> prepareToCreate() {
        return Future.succeededFuture();
    }

    /** Throws if the first commit may not be made. Called on any thread. */
    void checkRoom() {}

    void creating() {}

    /** @param changed whether another node's turns came with the answer */
    void caughtUp(boolean changed) {}

    final boolean isStored() {
        return publisher.copy().version() > 0;
    }

    /** For a scope that no other node can know of yet. */
    final void assumeEmpty() {
        publisher.assumeFresh();
    }

    @Override
    public final void check(long since) {
        publisher.check(since);
    }

    @Override
    public final CompletableFuture<Void> refresh() {
        CompletableFuture<Void> done = new CompletableFuture<>();
        node.execute(() -> {
            waiting = waiting == null ? new ArrayList<>(2) : waiting;
            waiting.add(done);
            next();
        });
        return done;
    }

    @Override
    public final Uni<Dict> begin() {
        return node.call(done -> {
            request = new LeaseRequest(node, done);
            next();
        });
    }

    @Override
    public final Uni<Void> commit(List<Change> changes, Dict state) {
        return commit(changes, state, StoredScope.NO_BROADCASTS);
    }

    final Uni<Void> commit(List<Change> changes, Dict state, byte[] broadcasts) {
        Lease held = Objects.requireNonNull(lease);
        lease = null;
        ScopeCopy.Commit commit;
        try {
            if (changes.isEmpty() && broadcasts.length == 0) {
                node.execute(() -> giveBack(held));
                return Uni.createFrom().voidItem();
            }
            if (held.base.version() == 0) {
                checkRoom();
            }
            commit = held.base.commit(held.token, changes, state);
        } catch (RuntimeException e) {
            node.execute(() -> giveBack(held));
            return Uni.createFrom().failure(e);
        }
        return node.call(done -> {
            write = new Write(held, commit, changes, broadcasts, done);
            next();
        });
    }

    /** Another node has ended a turn. */
    final void heard() {
        if (request != null) {
            request.makeDue();
        }
        if (isFollowed() && waiting == null) {
            waiting = new ArrayList<>(0);
        }
        next();
    }

    private void next() {
        if (calling) {
            return;
        }
        if (request != null && scope().isClosed()) {
            // The lease may by now be that of this session's successor on this node.
            refuse(new UnavailableException("The session has ended.", null));
        }
        Write toStore = write;
        LeaseRequest asking = request != null && request.isDue() ? request : null;
        List<CompletableFuture<Void>> riders = waiting;
        if (toStore == null && asking == null && riders == null) {
            return;
        }
        calling = true;
        write = null;
        waiting = null;
        Future<?> call = toStore != null ? store(toStore, riders) : read(asking);
        call.onComplete(over -> {
            calling = false;
            if (riders != null) {
                riders.forEach(rider -> rider.complete(null));
            }
            next();
        });
    }

    private Future<?> read(@Nullable LeaseRequest asking) {
        ScopeCopy before = publisher.copy();
        long moment = LogicalClock.now();
        String token = asking == null ? "" : node.newToken();
        Future<?> prepared = asking != null && before.version() == 0 ? prepareToCreate() : null;
        Future<StoredScope.Update> answer =
                stored.read(before, isFollowed(), token).compose(update -> prepareToApply(update, token));
        return (prepared == null ? answer : answer.compose(prepared::map))
                .andThen(result -> answered(result, asking, token, moment));
    }

    private void answered(
            AsyncResult<StoredScope.Update> result, @Nullable LeaseRequest asking, String token, long moment) {
        StoredScope.Update update = result.result();
        Throwable problem = result.failed() ? result.cause() : apply(update, moment);
        boolean granted = result.succeeded() && update.leased();
        if (granted && (problem != null || scope().isClosed())) {
            stored.releaseLease(token, update.stamp());
            granted = false;
        }
        if (problem != null) {
            UnavailableException unread = problem instanceof UnavailableException known
                    ? known
                    : node.unavailable("The state cannot be read from Redis just now.", problem);
            publisher.failed(unread);
            refuse(unread);
        } else if (asking != null && granted) {
            request = null;
            lease = new Lease(token, publisher.copy());
            asking.granted.complete(publisher.copy().state());
        } else if (asking != null) {
            contended();
            request = asking.retryLater(this::next) ? asking : null;
        }
    }

    /** Returns why the update cannot be used, such as a migration that failed, or null. */
    private @Nullable RuntimeException apply(StoredScope.Update update, long moment) {
        try {
            boolean changed = !update.stamp().equals(publisher.copy().stamp());
            if (changed && update.version() == 0) {
                lost();
            }
            publisher.apply(update, moment);
            caughtUp(changed);
            return null;
        } catch (RuntimeException e) {
            return e;
        }
    }

    private void refuse(UnavailableException reason) {
        LeaseRequest refused = request;
        request = null;
        if (refused != null) {
            refused.granted.fail(reason);
        }
    }

    private Future<?> store(Write turn, @Nullable List<CompletableFuture<Void>> riders) {
        long moment = LogicalClock.now();
        ScopeCopy base = turn.lease.base;
        Future<Boolean> answer = stored.commit(turn.lease.token, base.stamp(), turn.commit, turn.broadcasts);
        if (base.version() == 0) {
            creating();
        }
        return answer.andThen(result -> {
            if (result.succeeded() && result.result()) {
                publisher.publish(turn.commit.result(), turn.changes, moment);
                turn.done.complete();
                return;
            }
            // This call has told the riders nothing, so they take the next.
            if (riders != null) {
                waiting = waiting == null ? new ArrayList<>() : waiting;
                waiting.addAll(riders);
                riders.clear();
            }
            turn.done.fail(notStored(turn.lease, result.cause()));
        });
    }

    private UnavailableException notStored(Lease held, @Nullable Throwable cause) {
        if (cause == null) {
            return new UnavailableException(
                    "The turn was undone: its session ended, or it outlasted its lease of " + node.leaseMillis
                            + " ms (quarkus.cerebral.redis.lease).",
                    null);
        }
        giveBack(held);
        return node.unavailable("Redis did not confirm the turn. It was stored whole or not at all.", cause);
    }

    private void giveBack(Lease held) {
        stored.releaseLease(held.token, held.base.stamp());
    }
}
