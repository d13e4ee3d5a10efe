package io.quarkiverse.cerebral.runtime.redis;

import io.quarkus.runtime.configuration.ConfigurationException;
import java.time.Duration;

/** Holds the checked values of {@link RedisStoreConfig} for the store. */
record RedisSettings(String keyPrefix, Duration lease, Duration timeout, Duration pollInterval, int waitForReplicas) {

    RedisSettings {
        requirePositive(lease, "lease");
        requirePositive(timeout, "timeout");
        requirePositive(pollInterval, "poll-interval");
        if (waitForReplicas < 0) {
            throw new ConfigurationException("quarkus.cerebral.redis.wait-for-replicas must be zero or more");
        }
    }

    RedisSettings(String keyPrefix, Duration lease, Duration timeout, Duration pollInterval) {
        this(keyPrefix, lease, timeout, pollInterval, 0);
    }

    static RedisSettings of(RedisStoreConfig config) {
        return new RedisSettings(
                config.keyPrefix(), config.lease(), config.timeout(), config.pollInterval(), config.waitForReplicas());
    }

    private static void requirePositive(Duration time, String key) {
        if (time.toMillis() <= 0) {
            throw new ConfigurationException("quarkus.cerebral.redis." + key + " must be at least a millisecond");
        }
    }
}
