package io.quarkiverse.cerebral.runtime.boot;

import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** How mistakes and failures are reported. */
@ConfigMapping(prefix = "quarkus.cerebral")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface CerebralConfig {

    /** Whether an error is logged even when a handler takes it. One that no handler takes is always logged. */
    @WithDefault("false")
    boolean throwToConsole();

    /**
     * Whether mistakes that are otherwise warnings, such as a write that does not fit its declared type, are errors. Turn it on in
     * a new application. Accessor tags and plain methods are always checked strictly.
     */
    @WithDefault("false")
    boolean strict();
}
