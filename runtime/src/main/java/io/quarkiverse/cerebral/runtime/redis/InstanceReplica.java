package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.engine.spi.UnavailableException;
import io.quarkiverse.cerebral.runtime.keyed.KeyedInstance;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.vertx.core.Future;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The state of one instance in Redis, stored and leased as a session's is. Its initial state may come from the application's database,
 * so that is asked for only when nothing is stored, or when what is stored lacks something that this release declares.
 */
final class InstanceReplica extends ScopeReplica {

    private static final Logger LOG = Logger.getLogger(InstanceReplica.class);

    /** Carries what the application's {@code @InitialState} method threw to whoever wanted the instance. */
    static final class InitialStateException extends RuntimeException {
        private static final long serialVersionUID = 1;

        InitialStateException(Throwable cause) {
            super(null, cause, false, false);
        }
    }

    private final KeyedInstance instance;
    private final StoredScope stored;
    private final InstanceIndex index;
    private final Runnable onContended;
    private final StateUpgrader declared;
    private boolean hasInitialState;
    private long confirmedAt;

    /** @param declared the module's upgrader, whose initial state only stands in if each instance has its own */
    InstanceReplica(
            KeyedInstance instance,
            StoredScope stored,
            StateUpgrader declared,
            InstanceIndex index,
            Runnable onContended) {
        super(stored, declared);
        this.instance = instance;
        this.stored = stored;
        this.declared = declared;
        this.index = index;
        this.onContended = onContended;
        this.hasInitialState = instance.declared().constantState() != null;
    }

    @Override
    ScopeInstance scope() {
        return instance.scope();
    }

    @Override
    void show(Dict state, @Nullable List<Change> changes) {
        instance.changed(state, changes);
    }

    @Override
    boolean isFollowed() {
        return instance.isFollowed();
    }

    @Override
    void contended() {
        onContended.run();
    }

    @Override
    void lost() {
        if (stored.idleMillis() == 0) {
            index.forget(instance.key());
            LOG.warnf(
                    "Redis no longer has %s, so that instance starts anew. Turn persistence on, and eviction off.",
                    stored.key());
        }
    }

    @Override
    void caughtUp(boolean changed) {
        if (isStored()
                && stored.idleMillis() > 0
                && System.currentTimeMillis() - confirmedAt >= index.renewalMillis()) {
            confirm();
        }
    }

    void confirm() {
        confirmedAt = System.currentTimeMillis();
        index.confirm(instance.key());
    }

    @Override
    Future<StoredScope.Update> prepareToApply(StoredScope.Update update, String token) {
        if (hasInitialState || !needsInitialState(update)) {
            return Future.succeededFuture(update);
        }
        long began = System.nanoTime();
        return Future.fromCompletionStage(instance.initialState(), node.loop).transform(loaded -> {
            // What is left of the lease must suffice for the turn.
            boolean slow = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began) > node.leaseMillis / 2;
            if (update.leased() && (slow || loaded.failed())) {
                stored.releaseLease(token, update.stamp());
            }
            if (loaded.failed()) {
                return Future.failedFuture(new UnavailableException(
                        "The initial state cannot be loaded just now.", new InitialStateException(loaded.cause())));
            }
            hasInitialState = true;
            upgradeWith(declared.withInitialState(loaded.result()));
            return Future.succeededFuture(slow ? update.withoutLease() : update);
        });
    }

    private boolean needsInitialState(StoredScope.Update update) {
        byte[] snapshot = update.snapshot();
        try {
            return update.version() == 0 || (snapshot != null && !declared.isCurrent(StoredSnapshot.read(snapshot)));
        } catch (RuntimeException unreadable) {
            // Applying it fails in the same way, and gives the lease back.
            return false;
        }
    }
}
