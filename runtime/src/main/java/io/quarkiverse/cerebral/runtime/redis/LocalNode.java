package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.engine.spi.UnavailableException;
import io.quarkiverse.cerebral.runtime.redis.connection.ChannelSubscriptions;
import io.quarkiverse.cerebral.runtime.redis.connection.StoreConnection;
import io.quarkiverse.cerebral.runtime.session.Signer;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.impl.ContextInternal;
import io.vertx.core.impl.VertxInternal;
import io.vertx.redis.client.RedisOptions;
import io.vertx.redis.client.Response;
import io.vertx.redis.client.ResponseType;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives the parts of the Redis store what they share in this process: its name among the nodes, its connection, and
 * the event loop that owns both.
 */
final class LocalNode {

    /** The kinds of message between nodes: the letter, the sender's name, and a session's key or nothing. */
    static final char TURN = 't';

    static final char BROADCAST = 'b';
    static final char AUDIENCE = 'a';
    static final char END = 'e';
    static final char SECRET_MISSING = 's';

    private static final int NAME_LENGTH = 12;

    final Vertx vertx;
    final ContextInternal loop;
    final StoreConnection connection;
    final ChannelSubscriptions subscriptions;
    final RedisKeys keys;
    final long leaseMillis;
    final long pollMillis;
    final long followMillis;

    private final String name = Signer.randomId().substring(0, NAME_LENGTH);
    private final RedisProblemLog log;
    private volatile int epoch;
    private long tokens;

    /** @param onConnected runs for each new connection to a master */
    LocalNode(Vertx vertx, RedisOptions options, RedisSettings settings, Runnable onConnected) {
        this.vertx = vertx;
        loop = ((VertxInternal) vertx).createEventLoopContext();
        keys = new RedisKeys(settings.keyPrefix());
        log = new RedisProblemLog(settings.keyPrefix());
        Runnable connected = () -> {
            mayHaveMissedMessages();
            execute(onConnected);
        };
        connection = new StoreConnection(
                loop, options, settings.timeout(), settings.waitForReplicas(), connected, log::channelRefused);
        subscriptions = connection.subscriptions();
        leaseMillis = settings.lease().toMillis();
        pollMillis = settings.pollInterval().toMillis();
        followMillis = 3 * pollMillis + settings.timeout().toMillis();
    }

    /** Differs after each time that messages may have been lost. */
    int epoch() {
        return epoch;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate")
    void mayHaveMissedMessages() {
        epoch++;
    }

    String name() {
        return name;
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

    /** The message may reach a client, so the details go to the log. */
    UnavailableException unavailable(String message, Throwable cause) {
        report(message, cause);
        return new UnavailableException(message, cause);
    }

    /** Logs it now and then. The message must be one of a fixed few. */
    void report(String message, Throwable cause) {
        log.failed(message, cause);
    }

    /** Reads the answer of a script that gives 0 if it wrote nothing, 1 if it wrote, or what failed after it had written. */
    boolean wasWritten(Response answer) {
        if (answer.type() == ResponseType.NUMBER) {
            return answer.toInteger() == 1;
        }
        log.failedAfterWrite(answer.toString());
        return true;
    }
}
