package io.quarkiverse.cerebral.runtime.redis.connection;

import io.vertx.core.Vertx;
import io.vertx.core.net.NetClientOptions;
import io.vertx.core.tracing.TracingPolicy;
import io.vertx.redis.client.Redis;
import io.vertx.redis.client.RedisClientType;
import io.vertx.redis.client.RedisOptions;
import java.util.List;

/**
 * Makes a Vert.x client for each socket, with the application's TLS, password and protocol settings. Closing a client is
 * the only way to close a socket whose handshake gets no answer.
 */
record ClientFactory(Vertx vertx, RedisOptions options, TickClock clock) {

    Redis create(ServerAddress server) {
        NetClientOptions net = new NetClientOptions(options.getNetClientOptions())
                .setReconnectAttempts(0)
                .setConnectTimeout((int) Math.min(Integer.MAX_VALUE, 2 * clock.timeoutMillis));
        RedisOptions own = new RedisOptions(options)
                .setType(RedisClientType.STANDALONE)
                .setEndpoints(List.of(server.url()))
                .setNetClientOptions(net)
                .setPoolName("cerebral")
                .setMaxPoolSize(1)
                .setPoolCleanerInterval(-1)
                .setPoolRecycleTimeout(-1)
                .setMaxWaitingHandlers(2 * ServerConnection.MOST_SENT)
                // A call serves many requests or none, so its span would have no parent.
                .setTracingPolicy(TracingPolicy.IGNORE);
        return Redis.createClient(vertx, own);
    }
}
