package io.quarkiverse.cerebral.runtime.redis;

import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import java.util.Optional;

/** The Redis store. */
@ConfigMapping(prefix = "quarkus.cerebral.redis")
@ConfigRoot(phase = ConfigPhase.BUILD_AND_RUN_TIME_FIXED)
public interface RedisBuildConfig {

    /** Quarkus's name for the client that has none. */
    String DEFAULT_CLIENT = "<default>";

    /** The named Redis client whose hosts, TLS and password the store connects with. By default the unnamed one. */
    Optional<String> clientName();
}
