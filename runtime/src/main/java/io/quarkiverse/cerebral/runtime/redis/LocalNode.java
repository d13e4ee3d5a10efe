package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.engine.spi.UnavailableException;
import io.quarkiverse.cerebral.runtime.session.Signer;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.impl.ContextInternal;
import io.vertx.core.impl.VertxInternal;
import io.vertx.redis.client.Redis;
import io.vertx.redis.client.RedisConnection;
import java.util.List;
import java.util.function.Consumer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Gives the parts of the Redis store what they share in this process: its name among the nodes, its connection, and
 * the event loop that owns both.
 */
final class LocalNode {

    /** The kinds of message between nodes: the letter, the sender's name, and a session's key or nothing. */
    static final char TURN = 't';

    static final char END = 'e';
    static final char HEARTBEAT = 'h';

    private static final Logger LOG = Logger.getLogger(LocalNode.class);
    private static final int NAME_LENGTH = 12;
    private static final long QUIET_MILLIS = 10_000;

    final Vertx vertx;
    final ContextInternal loop;
    final StoreConnection connection;
    final RedisKeys keys;
    final long leaseMillis;
    final long pollMillis;
    final long followMillis;

    private final String name = Signer.randomId().substring(0, NAME_LENGTH);
    private final Runnable onConnected;
    private volatile @Nullable String secret;
    private volatile int epoch;
    private long tokens;
    private long quietUntil;

    LocalNode(Vertx vertx, Redis redis, RedisSettings settings, Runnable onConnected) {
        this.vertx = vertx;
        this.onConnected = onConnected;
        loop = ((VertxInternal) vertx).createEventLoopContext();
        connection = new StoreConnection(loop, redis, settings.timeout(), this::greet);
        keys = new RedisKeys(settings.keyPrefix());
        leaseMillis = settings.lease().toMillis();
        pollMillis = settings.pollInterval().toMillis();
        followMillis = 3 * pollMillis + settings.timeout().toMillis();
    }

    /** A Redis that has lost its data gets the old key back, so cookies stay valid. */
    private Future<?> greet(RedisConnection fresh) {
        String proposed = secret != null ? secret : Signer.randomId() + Signer.randomId();
        return StoreConnection.on(
                        loop, fresh.send(LuaScript.SECRET.withSource(List.of(keys.secret()), new Object[] {proposed})))
                .onSuccess(shared -> {
                    secret = shared.toString();
                    mayHaveMissedMessages();
                    loop.runOnContext(later -> onConnected.run());
                });
    }

    String secret() {
        String known = secret;
        if (known == null) {
            throw new UnavailableException("Sessions cannot be used until Redis has been reached.", null);
        }
        return known;
    }

    /** Differs after each time that messages may have been lost. */
    int epoch() {
        return epoch;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate")
    void mayHaveMissedMessages() {
        epoch++;
    }

    String newToken() {
        return name + ':' + ++tokens;
    }

    String message(char kind, String subject) {
        return kind + name + subject;
    }

    /** Null for this node's own messages, and for what is no message. */
    @Nullable
    String subjectOf(String message) {
        return message.length() <= NAME_LENGTH || message.startsWith(name, 1)
                ? null
                : message.substring(1 + NAME_LENGTH);
    }

    void execute(Runnable task) {
        loop.runOnContext(now -> task.run());
    }

    /** Works on the loop, but answers on the subscriber's own, so that turns do not all run on one thread. */
    <T> Uni<T> call(Consumer<Promise<T>> work) {
        return Uni.createFrom().emitter(emitter -> {
            ContextInternal caller = ContextInternal.current();
            ContextInternal home = caller != null && caller.isEventLoopContext() ? caller.unwrap() : loop;
            Promise<T> done = Promise.promise();
            done.future()
                    .onComplete(result -> home.runOnContext(now -> {
                        if (result.succeeded()) {
                            emitter.complete(result.result());
                        } else {
                            emitter.fail(result.cause());
                        }
                    }));
            execute(() -> work.accept(done));
        });
    }

    /** The message may reach a client, so the details go to the log. The connection reports outages itself. */
    UnavailableException unavailable(String message, Throwable cause) {
        long now = System.currentTimeMillis();
        if (!(cause instanceof StoreConnection.Down) && now >= quietUntil) {
            quietUntil = now + QUIET_MILLIS;
            LOG.errorf(cause, "%s The cause: %s", message, StoreConnection.describe(cause));
        }
        return new UnavailableException(message, cause);
    }
}
