package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.boot.EngineCustomizer;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.session.SessionConfig;
import io.quarkiverse.cerebral.runtime.session.SessionLimits;
import io.quarkiverse.cerebral.runtime.session.StateStore;
import io.vertx.core.Vertx;
import io.vertx.mutiny.redis.client.Redis;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Puts the state into the application's default Redis. It is a bean only with {@code quarkus.cerebral.store=redis}. */
@Singleton
public final class RedisStoreProducer implements EngineCustomizer {

    private final RedisStore store;

    RedisStoreProducer(Vertx vertx, Redis redis, RedisStoreConfig config, SessionConfig sessions) {
        store = new RedisStore(vertx, redis.getDelegate(), RedisSettings.of(config), SessionLimits.of(sessions));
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
