package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.engine.spi.UnavailableException;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.vertx.core.Promise;
import java.util.concurrent.TimeUnit;

/** Tells a {@link ScopeReplica} when to ask again for a lease that another node holds. Confined to the node's event loop. */
final class LeaseRequest {

    private static final long FIRST_RETRY_MILLIS = 4;
    private static final long LAST_RETRY_MILLIS = 100;

    /** Others may be waiting too, and each holder may be dead. */
    private static final int LEASES_TO_WAIT = 3;

    /** Gets the state on which the turn starts. */
    final Promise<Dict> granted;

    private final LocalNode node;
    private final long since = System.nanoTime();
    private long retryMillis = FIRST_RETRY_MILLIS;
    private long timer = -1;

    LeaseRequest(LocalNode node, Promise<Dict> granted) {
        this.node = node;
        this.granted = granted;
    }

    boolean isDue() {
        return timer < 0;
    }

    /** The lease may have become free. */
    void makeDue() {
        if (timer >= 0) {
            node.vertx.cancelTimer(timer);
            timer = -1;
        }
    }

    /** Runs the task when it is time to ask again. Returns false, having failed the request, if it has waited too long. */
    boolean retryLater(Runnable whenDue) {
        long waited = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - since);
        if (waited > LEASES_TO_WAIT * node.leaseMillis) {
            granted.fail(new UnavailableException(
                    "Other nodes have kept the state busy for " + waited + " ms (quarkus.cerebral.redis.lease).",
                    null));
            return false;
        }
        timer = node.vertx.setTimer(retryMillis, id -> {
            timer = -1;
            whenDue.run();
        });
        retryMillis = Math.min(2 * retryMillis, LAST_RETRY_MILLIS);
        return true;
    }
}
