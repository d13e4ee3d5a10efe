package io.quarkiverse.cerebral.runtime.boot;

import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** How failures are logged. */
@ConfigMapping(prefix = "quarkus.cerebral")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface CerebralConfig {

    /** Whether an error is logged even when a handler takes it. One that no handler takes is always logged. */
    @WithDefault("false")
    boolean throwToConsole();
}
