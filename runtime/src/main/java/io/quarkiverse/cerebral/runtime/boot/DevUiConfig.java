package io.quarkiverse.cerebral.runtime.boot;

import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.quarkus.runtime.configuration.MemorySize;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** The settings of the Dev UI debugger. They are declared here so that every launch mode knows the keys. */
@ConfigMapping(prefix = "quarkus.cerebral.dev-ui")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface DevUiConfig {

    /** The most executions that the history keeps. */
    @WithDefault("1000")
    int maxExecutions();

    /** The most mutations that time travel keeps, for all scopes together. */
    @WithDefault("5000")
    int maxMutations();

    /** Roughly how much heap the history may take. One execution may take a quarter of it. */
    @WithDefault("64M")
    MemorySize historySize();

    /** How long after the last sign of life from the Dev UI stopped executions go on, and breakpoints stop nothing. */
    @WithDefault("5s")
    Duration releaseAfter();

    /** Whether session and application state in memory outlive a live reload. */
    @WithDefault("true")
    boolean keepState();
}
