package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.session.SessionLimits;
import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkiverse.cerebral.runtime.session.StoreContract;
import io.quarkiverse.cerebral.support.TestRedis;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Redis;
import io.vertx.redis.client.RedisClientType;
import io.vertx.redis.client.RedisOptions;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Starts nodes in this JVM that share a real Redis and nothing else. */
final class TestNodes implements AutoCloseable {

    /** So long that a test which passes cannot have been saved by a poll or a lease that ran out. */
    static final Duration LONG = Duration.ofMinutes(5);

    static final RedisSettings PATIENT = new RedisSettings("shop", LONG, Duration.ofSeconds(30), LONG);

    final TestRedis redis;
    RedisClientType clientType = RedisClientType.STANDALONE;

    /** Where nodes connect, if not straight to {@link #redis}. */
    List<String> hosts;

    private final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(4));
    private final List<Sessions> started = new ArrayList<>();

    TestNodes(TestRedis redis) {
        this.redis = redis;
        hosts = List.of(redis.url());
    }

    Sessions start(ModuleDefinition root, RedisSettings settings) {
        return start(Engine.builder().root(root).failures((run, error, handled) -> {}), settings, StoreContract.ROOMY);
    }

    Sessions start(EngineBuilder engine, RedisSettings settings, SessionLimits limits) {
        RedisOptions options = new RedisOptions().setType(clientType).setEndpoints(hosts);
        RedisStore store = new RedisStore(vertx, options, settings, limits);
        store.back(engine);
        Sessions node = new Sessions(engine.build(), store, Optional.empty(), null);
        started.add(node);
        return node;
    }

    Response ask(String command, Object... arguments) {
        return ask(redis, command, arguments);
    }

    Response ask(TestRedis server, String command, Object... arguments) {
        Request request = Request.cmd(Command.create(command));
        Arrays.stream(arguments).forEach(argument -> request.arg(argument.toString()));
        Redis client = Redis.createClient(vertx, server.url());
        try {
            return client.send(request)
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        } finally {
            client.close();
        }
    }

    List<String> keys(String pattern) {
        return ask("keys", pattern).stream().map(Response::toString).sorted().toList();
    }

    void stopAll() {
        started.forEach(Sessions::close);
        started.clear();
    }

    @Override
    public void close() {
        stopAll();
        vertx.close().toCompletionStage().toCompletableFuture().join();
        redis.close();
    }
}
