package io.quarkiverse.cerebral.runtime.redis;

import io.quarkus.redis.client.RedisOptionsCustomizer;
import io.quarkus.redis.runtime.client.config.RedisConfig;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.vertx.redis.client.RedisOptions;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Notes the options with which Quarkus makes each Redis client, so that the store can open connections of its own with the
 * same hosts, TLS and passwords. It changes nothing, and sees what the application's customizers change.
 */
@Singleton
public final class RedisClientOptions implements RedisOptionsCustomizer {

    private final Map<String, RedisOptions> clients = new ConcurrentHashMap<>();

    @Override
    public void customize(String clientName, RedisOptions options) {
        clients.put(clientName, options);
    }

    RedisOptions of(String clientName) {
        RedisOptions options = clients.get(clientName);
        if (options == null) {
            throw new ConfigurationException("The Redis store has no client to connect with. Set "
                    + RedisConfig.getPropertyName(clientName, "hosts") + ", and leave "
                    + RedisConfig.getPropertyName(clientName, "active") + " on.");
        }
        return options;
    }
}
