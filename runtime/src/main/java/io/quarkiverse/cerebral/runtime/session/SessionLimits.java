package io.quarkiverse.cerebral.runtime.session;

import io.quarkiverse.cerebral.runtime.engine.spi.UnavailableException;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.runtime.configuration.MemorySize;

/** Holds the checked limits of {@link SessionConfig} for the stores: how many sessions, and for how long. */
public record SessionLimits(int maxCount, long maxBytes, long idleMillis, long activeMillis) {

    public SessionLimits {
        requirePositive(maxCount, "max-count");
        requirePositive(maxBytes, "max-memory");
        requirePositive(idleMillis, "idle-timeout");
        requirePositive(activeMillis, "active-time");
    }

    public static SessionLimits of(SessionConfig config) {
        return new SessionLimits(
                config.maxCount(),
                config.maxMemory()
                        .map(MemorySize::asLongValue)
                        .orElse(Runtime.getRuntime().maxMemory() / 4),
                config.idleTimeout().toMillis(),
                config.activeTime().toMillis());
    }

    /** How often a session that is in use must be noted as such, to count as neither idle nor inactive. */
    public long renewalMillis() {
        return Math.max(1, Math.min(30_000, Math.min(idleMillis, activeMillis) / 4));
    }

    public UnavailableException tooMany() {
        return new UnavailableException(
                "There is no room for another session: " + maxCount
                        + " visitors are active (quarkus.cerebral.session.max-count).",
                null);
    }

    UnavailableException tooLarge() {
        return new UnavailableException(
                "There is no room for more session state: active visitors take " + maxBytes
                        + " bytes (quarkus.cerebral.session.max-memory).",
                null);
    }

    private static void requirePositive(long value, String key) {
        if (value <= 0) {
            throw new ConfigurationException("quarkus.cerebral.session." + key + " must be more than zero");
        }
    }
}
