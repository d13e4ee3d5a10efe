package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.engine.spi.UnavailableException;
import io.quarkiverse.cerebral.runtime.redis.connection.RedisDownException;
import io.quarkiverse.cerebral.runtime.session.Signer;
import io.vertx.core.Future;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the key that signs cookies the same on all nodes. What Redis holds counts. If Redis loses it, the running nodes put it
 * back, and a node that starts meanwhile waits for them, since a new key would void every cookie.
 */
final class SharedSecret {

    static final long CHECK_MILLIS = 1000;

    private static final Logger LOG = Logger.getLogger(SharedSecret.class);
    private static final long LOOK_MILLIS = 100;

    /** Long enough for a node that hears no messages to make its own check. */
    private static final int MOST_LOOKS = (int) (2 * CHECK_MILLIS / LOOK_MILLIS);

    private final LocalNode node;
    private final Runnable onFirstKnown;
    private volatile @Nullable String secret;

    // Confined to the node's event loop.
    private Future<?> checked = Future.succeededFuture();

    /** @param onFirstKnown may subscribe to the nodes' channel; before, this node would count as one to wait for */
    SharedSecret(LocalNode node, Runnable onFirstKnown) {
        this.node = node;
        this.onFirstKnown = onFirstKnown;
    }

    String get() {
        String known = secret;
        if (known == null) {
            throw new UnavailableException("Sessions cannot be used until Redis has been reached.", null);
        }
        return known;
    }

    /** Compares it with Redis, unless that is under way. */
    Future<?> check() {
        if (checked.isComplete()) {
            checked = read().compose(stored -> stored != null ? Future.succeededFuture(stored) : replace())
                    .onSuccess(this::adopt)
                    .onFailure(cause -> node.report("The key that signs cookies cannot be read from Redis.", cause));
        }
        return checked;
    }

    private Future<@Nullable String> read() {
        String key = node.keys.secret();
        return node.connection
                .send(key, Request.cmd(Command.GET).arg(key))
                .map(stored -> stored == null ? null : stored.toString());
    }

    private Future<String> replace() {
        String known = secret;
        if (known != null) {
            // Sessions may have gone with it.
            node.mayHaveMissedMessages();
            return propose(known);
        }
        String channel = node.keys.channel();
        return node.connection
                .send(
                        channel,
                        Request.cmd(Command.PUBLISH).arg(channel).arg(node.message(LocalNode.SECRET_MISSING, "")))
                .transform(listeners -> listeners.cause() instanceof RedisDownException down
                        ? Future.failedFuture(down)
                        : awaitOthers(
                                listeners.succeeded() && listeners.result().toInteger() == 0 ? 0 : MOST_LOOKS));
    }

    private Future<String> awaitOthers(int looks) {
        if (looks == 0) {
            return propose(Signer.randomId() + Signer.randomId());
        }
        return node.vertx
                .timer(LOOK_MILLIS, TimeUnit.MILLISECONDS)
                .compose(due -> read())
                .compose(stored -> stored != null ? Future.succeededFuture(stored) : awaitOthers(looks - 1));
    }

    private Future<String> propose(String own) {
        return node.connection
                .run(RedisScripts.SECRET, List.of(node.keys.secret()), own)
                .map(Object::toString);
    }

    private void adopt(String stored) {
        String known = secret;
        secret = stored;
        if (known == null) {
            onFirstKnown.run();
        } else if (!known.equals(stored)) {
            LOG.warnf(
                    "%s has changed in Redis, so the cookies that this node has signed are void. "
                            + "Set quarkus.cerebral.session.secret to keep the key out of Redis.",
                    node.keys.secret());
        }
    }
}
