package io.quarkiverse.cerebral.runtime.session;

import io.quarkiverse.cerebral.runtime.boot.EngineCustomizer;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.scope.Limits;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.inject.Singleton;

/** Hands {@link LimitsConfig} to the engine. */
@Singleton
public final class ConfiguredLimits implements EngineCustomizer {

    private final LimitsConfig config;

    ConfiguredLimits(LimitsConfig config) {
        this.config = config;
    }

    @Override
    public void customize(EngineBuilder builder) {
        require(config.queuedSignals(), 1, "queued-signals");
        require(config.sessionSize().asLongValue(), 1, "session-size");
        require(config.signalDuration().toMillis(), 0, "signal-duration");
        require(config.runDepth(), 1, "run-depth");
        require(config.reactionDepth(), 1, "reaction-depth");
        require(config.computedResults(), 1, "computed-results");
        builder.limits(new Limits(
                config.queuedSignals(),
                config.sessionSize().asLongValue(),
                config.signalDuration(),
                config.runDepth(),
                config.reactionDepth(),
                config.computedResults()));
    }

    private static void require(long value, long least, String key) {
        if (value < least) {
            throw new ConfigurationException("quarkus.cerebral.limits." + key + " must be at least " + least);
        }
    }
}
