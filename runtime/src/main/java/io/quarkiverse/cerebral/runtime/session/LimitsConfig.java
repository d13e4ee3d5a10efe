package io.quarkiverse.cerebral.runtime.session;

import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.quarkus.runtime.configuration.MemorySize;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.Optional;

/** Limits on signals and state. */
@ConfigMapping(prefix = "quarkus.cerebral.limits")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface LimitsConfig {

    /** The most signals that may wait for their first turn on one scope. */
    @WithDefault("10000")
    int queuedSignals();

    /** The most state that one session may hold, measured roughly as JSON. */
    @WithDefault("1M")
    MemorySize sessionSize();

    /** How long one execution may last, waits included. Zero means no limit. */
    @WithDefault("10m")
    Duration signalDuration();

    /** The longest chain of signals that wait for each other with {@code run}. */
    @WithDefault("100000")
    int runDepth();

    /** The longest chain of reactions that set each other off without a wait in between. */
    @WithDefault("100")
    int reactionDepth();

    /** How many results a computed value keeps for distinct props, in each scope. */
    @WithDefault("256")
    int computedResults();

    /** The most characters in the key of a keyed module's instance. */
    @WithDefault("256")
    int keyLength();

    /** The most stored instances of one keyed module. With Redis, the number for all nodes together. */
    @WithDefault("1000000")
    int instances();

    /** The most state that one instance may hold, measured roughly as JSON. */
    @WithDefault("1M")
    MemorySize instanceSize();

    /** Roughly how much heap the memory store may take for all instances. By default half of the maximum heap. */
    Optional<MemorySize> instanceMemory();

    /** The most instances that are in use on one node at once. */
    @WithDefault("100000")
    int openInstances();

    /** The most instances that one request or live page may have joined. */
    @WithDefault("100")
    int joins();

    /** The largest entry of a presence list, measured roughly as JSON. */
    @WithDefault("1K")
    MemorySize presenceSize();

    /** The largest props of a broadcast, measured roughly as JSON. */
    @WithDefault("64K")
    MemorySize broadcastSize();
}
