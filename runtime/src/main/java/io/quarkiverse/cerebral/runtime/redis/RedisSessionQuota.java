package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.session.SessionId;
import io.quarkiverse.cerebral.runtime.session.SessionLimits;
import io.vertx.core.Future;
import io.vertx.redis.client.Response;
import java.util.List;
import java.util.function.Consumer;

/**
 * Caps the sessions of all nodes together. Its calls travel with those of a turn, so they add no round trip. One that is lost
 * leaves the count a little wrong until that session is used again or expires. Confined to the node's event loop.
 */
final class RedisSessionQuota {

    final SessionLimits limits;
    private final LocalNode node;
    private final Consumer<SessionId> evict;

    RedisSessionQuota(LocalNode node, SessionLimits limits, Consumer<SessionId> evict) {
        this.node = node;
        this.limits = limits;
        this.evict = evict;
    }

    Future<Boolean> hasRoom() {
        return run("room", "").map(answer -> answer.toInteger() == 1);
    }

    void admit(SessionId id) {
        run("admit", id.key())
                .onSuccess(evicted -> evicted.forEach(key -> evict.accept(SessionId.fromKey(key.toString()))));
    }

    void seen(SessionId id) {
        run("seen", id.key());
    }

    void forget(SessionId id) {
        run("forget", id.key());
    }

    private Future<Response> run(String action, String session) {
        return node.connection.run(
                RedisScripts.ROSTER,
                List.of(node.keys.newcomers(), node.keys.returning()),
                action,
                session,
                limits.maxCount(),
                limits.idleMillis(),
                limits.activeMillis());
    }
}
