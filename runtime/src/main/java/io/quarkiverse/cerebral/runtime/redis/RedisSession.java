package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.engine.Engine;
import io.quarkiverse.cerebral.runtime.engine.ScopeInstance;
import io.quarkiverse.cerebral.runtime.session.Session;
import io.quarkiverse.cerebral.runtime.session.SessionId;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.vertx.core.Future;

/** A session that lives in Redis, as long as this node has a copy. */
final class RedisSession extends Session {

    private final SharedRoster roster;
    private final Runnable onLost;
    private final SessionReplica replica;
    private final ScopeInstance scope;

    /** About the length of its state as JSON. */
    volatile long size;

    volatile boolean cameBack;

    // Guarded by the cache.
    int users;
    long bytes;

    RedisSession(SessionId id, Node node, Engine engine, Release release, SharedRoster roster, CopyCache cache) {
        super(id);
        this.roster = roster;
        onLost = () -> cache.drop(this, "its session ended");
        replica = new SessionReplica(node, release, id);
        scope = engine.newSession(release.initial().state(), replica);
        scope.onWrite(written -> size = written);
    }

    @Override
    public ScopeInstance scope() {
        return scope;
    }

    @Override
    protected Replica remote() {
        return replica;
    }

    /** A turn that Redis did not confirm may be there all the same. */
    @Override
    protected boolean isStored() {
        return replica.isStored() || replica.created;
    }

    @Override
    protected boolean isCertain() {
        return !replica.isStored()
                || (replica.readInEpoch == replica.node.epoch()
                        && System.currentTimeMillis() - replica.readAt < roster.limits.renewalMillis());
    }

    @Override
    protected void pageOpened() {
        super.pageOpened();
        cameBack = true;
        if (pages() == 1) {
            // Tells Redis that the session is followed from now on.
            replica.node.execute(replica::heard);
        }
    }

    private final class SessionReplica extends Replica {
        volatile boolean created;
        volatile long readAt;
        volatile int readInEpoch;
        private volatile boolean hasRoom;
        private long reportedAt;

        SessionReplica(Node node, Release release, SessionId id) {
            super(node, release, node.keys.session(id), id.key());
        }

        @Override
        ScopeInstance scope() {
            return scope;
        }

        @Override
        boolean isFollowed() {
            return pages() > 0;
        }

        @Override
        long idleMillis() {
            return roster.limits.idleMillis();
        }

        @Override
        void lost() {
            onLost.run();
        }

        @Override
        Future<?> prepareToCreate() {
            return roster.hasRoom().onSuccess(answer -> hasRoom = answer);
        }

        @Override
        void checkRoom() {
            if (!hasRoom) {
                throw roster.limits.tooMany();
            }
        }

        @Override
        void creating() {
            created = true;
            roster.admit(id());
        }

        @Override
        void caughtUp(boolean changed) {
            long now = System.currentTimeMillis();
            readAt = now;
            readInEpoch = node.epoch();
            if (changed) {
                size = Values.weight(scope.state());
            }
            if (cameBack && isStored() && now - reportedAt >= roster.limits.renewalMillis()) {
                reportedAt = now;
                roster.seen(id());
            }
        }
    }
}
