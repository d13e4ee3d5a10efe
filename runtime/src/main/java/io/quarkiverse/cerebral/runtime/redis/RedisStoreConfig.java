package io.quarkiverse.cerebral.runtime.redis;

import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** The Redis store. */
@ConfigMapping(prefix = "quarkus.cerebral.redis")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface RedisStoreConfig {

    /** Starts every key and channel name. Applications that share a Redis need different prefixes. */
    @WithDefault("cerebral")
    String keyPrefix();

    /** The longest that a paused or dead node can keep others from a scope. A slower turn may be undone. */
    @WithDefault("5s")
    Duration lease();

    /** How long to wait for an answer before Redis counts as down. */
    @WithDefault("2s")
    Duration timeout();

    /** How often a node looks for changes that it was not told of, in the scopes that its live pages show. */
    @WithDefault("10s")
    Duration pollInterval();

    /** How many replicas must have a write before it is acknowledged. If they take more than half the timeout, it fails. */
    @WithDefault("0")
    int waitForReplicas();
}
