package io.quarkiverse.cerebral.runtime.keyed;

import io.quarkus.runtime.annotations.ConfigDocMapKey;
import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.Map;

/** Keyed modules. Their limits stand under {@code quarkus.cerebral.limits}. */
@ConfigMapping(prefix = "quarkus.cerebral.keyed")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface KeyedConfig {

    /** How long an instance of this module is kept once no signal runs on it and nobody has joined it. By default for ever. */
    @ConfigDocMapKey("module")
    Map<String, Duration> idleTimeout();

    /** With Redis, the longest that the pages of a dead node stay in the presence lists. */
    @WithDefault("20s")
    Duration presenceTimeout();
}
