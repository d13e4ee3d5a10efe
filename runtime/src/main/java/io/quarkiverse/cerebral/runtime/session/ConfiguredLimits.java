package io.quarkiverse.cerebral.runtime.session;

import io.quarkiverse.cerebral.runtime.boot.EngineCustomizer;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.scope.Limits;
import io.quarkiverse.cerebral.runtime.keyed.KeyedConfig;
import io.quarkiverse.cerebral.runtime.keyed.KeyedModules;
import io.quarkiverse.cerebral.runtime.keyed.KeyedSettings;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.runtime.configuration.MemorySize;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;

/** Hands {@link LimitsConfig} and {@link KeyedConfig} to the engine. */
@Singleton
public final class ConfiguredLimits implements EngineCustomizer {

    private final LimitsConfig config;
    private final KeyedConfig keyed;

    ConfiguredLimits(LimitsConfig config, KeyedConfig keyed) {
        this.keyed = keyed;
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
        KeyedModules.install(builder, keyedSettings());
    }

    private KeyedSettings keyedSettings() {
        requireSecond(keyed.presenceTimeout(), "presence-timeout");
        keyed.idleTimeout().forEach((module, time) -> requireSecond(time, "idle-timeout." + module));
        long memory = config.instanceMemory().map(MemorySize::asLongValue).orElse(KeyedSettings.DEFAULTS.memory());
        return new KeyedSettings(
                (int) require(config.keyLength(), 1, "key-length"),
                (int) require(config.instances(), 1, "instances"),
                require(config.instanceSize().asLongValue(), 1, "instance-size"),
                require(memory, 1, "instance-memory"),
                (int) require(config.openInstances(), 1, "open-instances"),
                (int) require(config.joins(), 1, "joins"),
                require(config.presenceSize().asLongValue(), 1, "presence-size"),
                require(config.broadcastSize().asLongValue(), 1, "broadcast-size"),
                keyed.presenceTimeout(),
                Map.copyOf(keyed.idleTimeout()));
    }

    private static void requireSecond(Duration time, String key) {
        if (time.toSeconds() < 1) {
            throw new ConfigurationException("quarkus.cerebral.keyed." + key + " must be at least a second");
        }
    }

    private static long require(long value, long least, String key) {
        if (value < least) {
            throw new ConfigurationException("quarkus.cerebral.limits." + key + " must be at least " + least);
        }
        return value;
    }
}
