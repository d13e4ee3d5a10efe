package io.quarkiverse.cerebral.runtime.engine.scope;

import java.time.Duration;

/**
 * What the engine refuses to go past. Each is configured under {@code quarkus.cerebral.limits}.
 *
 * @param queuedSignals signals that wait for their first turn on one scope
 * @param sessionSize one session's state, in about bytes of JSON
 * @param signalDuration how long one execution may last; zero for no limit
 * @param runDepth executions that wait for each other in one chain
 * @param reactionDepth reactions that set each other off without a wait in between
 * @param computedResults results that one computed value keeps for distinct props, in each scope
 */
public record Limits(
        int queuedSignals,
        long sessionSize,
        Duration signalDuration,
        int runDepth,
        int reactionDepth,
        int computedResults) {

    public static final Limits DEFAULT = new Limits(10_000, 1 << 20, Duration.ofMinutes(10), 100_000, 100, 256);

    public Limits withSignalDuration(Duration duration) {
        return new Limits(queuedSignals, sessionSize, duration, runDepth, reactionDepth, computedResults);
    }
}
