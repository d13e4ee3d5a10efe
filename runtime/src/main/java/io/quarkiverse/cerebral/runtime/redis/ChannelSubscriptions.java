package io.quarkiverse.cerebral.runtime.redis;

import io.vertx.core.impl.ContextInternal;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Redis;
import io.vertx.redis.client.RedisConnection;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Listens to what nodes announce. Messages only make things quicker: a node that misses some catches up at its next poll.
 * Confined to the store's event loop.
 */
final class ChannelSubscriptions {

    private static final long RETRY_MILLIS = 500;

    private final ContextInternal loop;
    private final Redis redis;
    private final String channel;
    private final Consumer<String> onMessage;
    private final Runnable onSubscribed;
    private @Nullable RedisConnection connection;
    private int generation;
    private boolean heard = true;
    private boolean closed;

    ChannelSubscriptions(
            ContextInternal loop, Redis redis, String channel, Consumer<String> onMessage, Runnable onSubscribed) {
        this.loop = loop;
        this.redis = redis;
        this.channel = channel;
        this.onMessage = onMessage;
        this.onSubscribed = onSubscribed;
    }

    void subscribe() {
        int mine = abandon();
        if (closed) {
            return;
        }
        StoreConnection.on(loop, redis.connect())
                .onFailure(failure -> retry(mine))
                .onSuccess(fresh -> {
                    if (mine != generation) {
                        StoreConnection.discard(fresh);
                        return;
                    }
                    connection = fresh;
                    fresh.handler(message -> loop.runOnContext(now -> received(message)));
                    fresh.endHandler(end -> loop.runOnContext(now -> retry(mine)));
                    fresh.exceptionHandler(failure -> loop.runOnContext(now -> retry(mine)));
                    StoreConnection.on(
                                    loop,
                                    fresh.send(Request.cmd(Command.SUBSCRIBE).arg(channel)))
                            .onFailure(failure -> retry(mine));
                });
    }

    /** Each node announces itself once between two checks, so silence means a connection that died unnoticed. */
    void check() {
        if (!heard) {
            subscribe();
        }
        heard = false;
    }

    void close() {
        closed = true;
        abandon();
    }

    private int abandon() {
        if (connection != null) {
            StoreConnection.discard(connection);
            connection = null;
        }
        return ++generation;
    }

    private void retry(int failed) {
        if (failed == generation) {
            int mine = abandon();
            loop.owner().setTimer(RETRY_MILLIS, id -> {
                if (mine == generation) {
                    subscribe();
                }
            });
        }
    }

    private void received(@Nullable Response message) {
        if (closed || message == null || !message.isArray() || message.size() != 3) {
            return;
        }
        heard = true;
        switch (message.get(0).toString()) {
            case "message" -> onMessage.accept(message.get(2).toString());
            case "subscribe" -> onSubscribed.run();
            default -> {}
        }
    }
}
