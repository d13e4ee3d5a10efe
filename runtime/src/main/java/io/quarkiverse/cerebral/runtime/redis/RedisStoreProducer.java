package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.boot.EngineCustomizer;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.session.SessionConfig;
import io.quarkiverse.cerebral.runtime.session.SessionLimits;
import io.quarkiverse.cerebral.runtime.session.StateStore;
import io.vertx.core.Vertx;
import io.vertx.redis.client.RedisOptions;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Makes the Redis store the application's. It is a bean only with {@code quarkus.cerebral.store=redis}. */
@Singleton
public final class RedisStoreProducer implements EngineCustomizer {

    private final RedisStore store;

    RedisStoreProducer(
            Vertx vertx,
            RedisClientOptions clients,
            RedisBuildConfig build,
            RedisStoreConfig config,
            SessionConfig sessions) {
        RedisOptions options = clients.of(build.clientName().orElse(RedisBuildConfig.DEFAULT_CLIENT));
        store = new RedisStore(vertx, options, RedisSettings.of(config), SessionLimits.of(sessions));
    }

    @Override
    public void customize(EngineBuilder builder) {
        store.back(builder);
    }

    @Produces
    @Singleton
    StateStore store() {
        return store;
    }
}
