package io.quarkiverse.cerebral.runtime.session;

import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** Where state is kept. */
@ConfigMapping(prefix = "quarkus.cerebral")
@ConfigRoot(phase = ConfigPhase.BUILD_AND_RUN_TIME_FIXED)
public interface StoreConfig {

    enum Kind {
        MEMORY,
        REDIS
    }

    /** Where session and application state are kept. {@code redis} shares them between nodes, and needs {@code quarkus-redis-client}. */
    @WithDefault("memory")
    Kind store();
}
