package io.quarkiverse.cerebral.runtime.redis;

import io.quarkus.runtime.configuration.ConfigurationException;
import java.time.Duration;

/** Holds the checked values of {@link RedisStoreConfig} for the store. */
record RedisSettings(String keyPrefix, Duration lease, Duration timeout, Duration pollInterval) {

    RedisSettings {
        requirePositive(lease, "lease");
        requirePositive(timeout, "timeout");
        requirePositive(pollInterval, "poll-interval");
    }

    static RedisSettings of(RedisStoreConfig config) {
        return new RedisSettings(config.keyPrefix(), config.lease(), config.timeout(), config.pollInterval());
    }

    private static void requirePositive(Duration time, String key) {
        if (time.toMillis() <= 0) {
            throw new ConfigurationException("quarkus.cerebral.redis." + key + " must be at least a millisecond");
        }
    }
}
