package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.engine.Backing;
import io.quarkiverse.cerebral.runtime.engine.ScopeInstance;
import io.quarkiverse.cerebral.runtime.engine.UnavailableException;
import io.quarkiverse.cerebral.runtime.session.Moments;
import io.quarkiverse.cerebral.runtime.session.Remote;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.smallrye.mutiny.Uni;
import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.redis.client.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * This node's copy of one scope that lives in Redis.
 *
 * <p>A turn takes two calls. The first takes a lease and brings what the copy has missed; the second stores the changes and
 * gives the lease back. Redis refuses the second if the lease has passed to another node, so a node that was paused fails
 * its turn instead of overwriting later ones, and no action runs twice.
 *
 * <p>One call is under way at a time, so answers apply to the copy in order. Whoever wants a refresh rides on the next call,
 * of whatever kind. All but the two interfaces' methods run on the node's event loop.
 */
abstract class Replica implements Backing, Remote {

    private static final long FIRST_RETRY_MILLIS = 4;
    private static final long LAST_RETRY_MILLIS = 100;

    /** Others may be waiting too, and each holder may be dead. */
    private static final int LEASES_TO_WAIT = 3;

    private record Lease(String token, Copy base) {}

    private record Write(Lease lease, Copy.Commit commit, List<Change> changes, Promise<Void> done) {}

    private static final class Request {
        final Promise<Dict> done;
        final long since = System.nanoTime();
        long retryMillis = FIRST_RETRY_MILLIS;
        long timer = -1;

        Request(Promise<Dict> done) {
            this.done = done;
        }
    }

    final Node node;
    private final Release release;
    private final String key;
    private final String subject;

    private volatile Copy copy;
    private volatile long confirmed;
    private volatile @Nullable UnavailableException failure;
    private volatile @Nullable Lease lease;

    private @Nullable Request request;
    private @Nullable Write write;
    private @Nullable List<CompletableFuture<Void>> waiting;
    private boolean calling;

    /** @param subject what other nodes know it by */
    Replica(Node node, Release release, String key, String subject) {
        this.node = node;
        this.release = release;
        this.key = key;
        this.subject = subject;
        copy = Copy.unstored(release);
    }

    abstract ScopeInstance scope();

    /** Whether other nodes should announce their turns. */
    abstract boolean isFollowed();

    /** How long Redis keeps it unused; zero for ever. */
    abstract long idleMillis();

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
        return copy.version() > 0;
    }

    /** For a scope that no other node can know of yet. */
    final void assumeEmpty() {
        confirmed = Moments.now();
    }

    @Override
    public final void check(long since) {
        UnavailableException last = failure;
        if (confirmed < since || (since == Moments.START && last != null)) {
            throw last == null
                    ? new UnavailableException("The state has not been read from Redis yet.", null)
                    : new UnavailableException(String.valueOf(last.getMessage()), last.getCause());
        }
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
    public final Uni<Dict> begin(ScopeInstance scope) {
        return node.call(done -> {
            request = new Request(done);
            next();
        });
    }

    @Override
    public final Uni<Void> commit(ScopeInstance scope, List<Change> changes, Dict state) {
        Lease held = Objects.requireNonNull(lease);
        lease = null;
        Copy.Commit commit;
        try {
            if (changes.isEmpty()) {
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
            write = new Write(held, commit, changes, done);
            next();
        });
    }

    /** Another node has ended a turn. */
    final void heard() {
        if (request != null && request.timer >= 0) {
            node.vertx.cancelTimer(request.timer);
            request.timer = -1;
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
        Request asking = request != null && request.timer < 0 ? request : null;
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

    private Future<?> read(@Nullable Request asking) {
        Copy before = copy;
        long moment = Moments.now();
        String token = asking == null ? "" : node.newToken();
        Future<?> prepared = asking != null && before.version() == 0 ? prepareToCreate() : null;
        Future<Response> answer = node.link.run(
                Script.READ,
                List.of(key),
                before.version(),
                before.stamp(),
                before.asStored() ? 0 : 1,
                idleMillis(),
                isFollowed() ? node.followMillis : 0,
                token,
                node.leaseMillis);
        return (prepared == null ? answer : answer.compose(prepared::map))
                .andThen(result -> answered(result, asking, token, moment));
    }

    private void answered(AsyncResult<Response> result, @Nullable Request asking, String token, long moment) {
        Response answer = result.result();
        boolean granted = result.succeeded() && answer.get(0).toInteger() == 1;
        Throwable problem = result.cause();
        if (problem == null) {
            try {
                apply(answer, moment);
            } catch (RuntimeException e) {
                problem = e;
            }
        }
        if (granted && (problem != null || scope().isClosed())) {
            giveBack(token, answer.get(2).toString());
            granted = false;
        }
        if (problem != null) {
            UnavailableException unread = node.unavailable("The state cannot be read from Redis just now.", problem);
            failure = unread;
            refuse(unread);
        } else if (asking != null && granted) {
            request = null;
            lease = new Lease(token, copy);
            asking.done.complete(copy.state());
        } else if (asking != null) {
            retry(asking);
        }
    }

    private void apply(Response answer, long moment) {
        Copy before = copy;
        long version = answer.get(1).toLong();
        String stamp = answer.get(2).toString();
        boolean changed = !stamp.equals(before.stamp());
        List<Change> changes = new ArrayList<>(0);
        if (changed && version == 0) {
            lost();
            copy = Copy.unstored(release);
            changes = null;
        } else if (changed) {
            byte[] snapshot = answer.get(3) == null ? null : answer.get(3).toBytes();
            List<byte[]> entries = new ArrayList<>();
            for (int i = 4; i < answer.size(); i++) {
                entries.add(answer.get(i).toBytes());
            }
            copy = before.caughtUp(release, version, stamp, snapshot, entries, changes::add);
            changes = snapshot == null ? changes : null;
        }
        confirm(moment, changes);
        caughtUp(changed);
    }

    /** Readers must find the state before they find the confirmation, and watchers must find both. */
    private void confirm(long moment, @Nullable List<Change> changes) {
        boolean recovered = failure != null;
        scope().publish(copy.state(), List.of());
        confirmed = moment;
        failure = null;
        if (recovered || changes == null || !changes.isEmpty()) {
            scope().publish(copy.state(), recovered ? null : changes);
        }
    }

    private void retry(Request asking) {
        long waited = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - asking.since);
        if (waited > LEASES_TO_WAIT * node.leaseMillis) {
            refuse(new UnavailableException(
                    "Other nodes have kept the state busy for " + waited + " ms (quarkus.cerebral.redis.lease).",
                    null));
            return;
        }
        asking.timer = node.vertx.setTimer(asking.retryMillis, id -> {
            asking.timer = -1;
            next();
        });
        asking.retryMillis = Math.min(2 * asking.retryMillis, LAST_RETRY_MILLIS);
    }

    private void refuse(UnavailableException reason) {
        Request refused = request;
        request = null;
        if (refused != null) {
            refused.done.fail(reason);
        }
    }

    private Future<?> store(Write turn, @Nullable List<CompletableFuture<Void>> riders) {
        long moment = Moments.now();
        Copy base = turn.lease.base;
        Future<Response> answer =
                send(turn.lease.token, base.stamp(), turn.commit.whole() ? "snapshot" : "changes", turn.commit.json());
        if (base.version() == 0) {
            creating();
        }
        return answer.andThen(result -> {
            if (result.succeeded() && result.result().toInteger() == 1) {
                copy = turn.commit.result();
                confirm(moment, turn.changes);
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
        giveBack(held.token, held.base.stamp());
    }

    /** Nobody waits for this: if it is lost, the lease runs out. */
    private void giveBack(String token, String stamp) {
        send(token, stamp, "release", "");
    }

    private Future<Response> send(String token, String stamp, String kind, Object content) {
        return node.link.run(
                Script.COMMIT,
                List.of(key),
                token,
                stamp,
                kind,
                content,
                idleMillis(),
                node.keys.channel(),
                node.message(Node.TURN, subject));
    }
}
