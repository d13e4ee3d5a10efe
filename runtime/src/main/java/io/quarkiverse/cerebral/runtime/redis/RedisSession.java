package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.session.Session;
import io.quarkiverse.cerebral.runtime.session.SessionId;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.vertx.core.Future;

/** Ties a session that lives in Redis to its replica, for as long as this node has a copy. */
final class RedisSession extends Session {

    private final RedisSessionQuota quota;
    private final Runnable onLost;
    private final SessionReplica replica;
    private final ScopeInstance scope;

    /** About the length of its state as JSON. */
    volatile long size;

    volatile boolean cameBack;

    // Guarded by the cache.
    int users;
    long bytes;

    RedisSession(
            SessionId id,
            LocalNode node,
            Engine engine,
            StateUpgrader upgrader,
            RedisSessionQuota quota,
            SessionCache cache) {
        super(id);
        this.quota = quota;
        onLost = () -> cache.drop(this, "its session ended");
        replica = new SessionReplica(node, upgrader, id);
        scope = engine.newSession(upgrader.initial().state(), replica);
        scope.onWrite(written -> size = written);
    }

    @Override
    public ScopeInstance scope() {
        return scope;
    }

    @Override
    protected ScopeReplica remote() {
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
                        && System.currentTimeMillis() - replica.readAt < quota.limits.renewalMillis());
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

    private final class SessionReplica extends ScopeReplica {
        volatile boolean created;
        volatile long readAt;
        volatile int readInEpoch;
        private volatile boolean hasRoom;
        private long reportedAt;

        SessionReplica(LocalNode node, StateUpgrader upgrader, SessionId id) {
            super(
                    new StoredScope(
                            node, node.keys.session(id), node.keys.channel(), id.key(), quota.limits.idleMillis()),
                    upgrader);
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
        void lost() {
            onLost.run();
        }

        @Override
        Future<?> prepareToCreate() {
            return quota.hasRoom().onSuccess(answer -> hasRoom = answer);
        }

        @Override
        void checkRoom() {
            if (!hasRoom) {
                throw quota.limits.tooMany();
            }
        }

        @Override
        void creating() {
            created = true;
            quota.admit(id());
        }

        @Override
        void caughtUp(boolean changed) {
            long now = System.currentTimeMillis();
            // Without messages, nobody would tell this node that the session has ended.
            readAt = node.subscriptions.isSubscribed(node.keys.channel()) ? now : 0;
            readInEpoch = node.epoch();
            if (changed) {
                size = Values.weight(scope.state());
            }
            if (cameBack && isStored() && now - reportedAt >= quota.limits.renewalMillis()) {
                reportedAt = now;
                quota.seen(id());
            }
        }
    }
}
