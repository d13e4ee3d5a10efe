package io.quarkiverse.cerebral.runtime.keyed;

import io.quarkiverse.cerebral.runtime.engine.scope.LimitException;
import java.time.Duration;
import java.util.Map;

/**
 * The limits and idle times of keyed modules. Sizes are in about bytes of JSON.
 *
 * @param instances the stored instances of one module
 * @param memory the heap that the memory store may take for all of them
 * @param openInstances the instances that are in use on this node at once
 * @param joins the instances that one request or page has joined
 * @param idleTimes by module; the instances of any other are kept for ever
 */
public record KeyedSettings(
        int keyLength,
        int instances,
        long instanceSize,
        long memory,
        int openInstances,
        int joins,
        long presenceSize,
        long broadcastSize,
        Duration presenceTimeout,
        Map<String, Duration> idleTimes) {

    public static final KeyedSettings DEFAULTS = new KeyedSettings(
            256,
            1_000_000,
            1 << 20,
            Runtime.getRuntime().maxMemory() / 2,
            100_000,
            100,
            1 << 10,
            1 << 16,
            Duration.ofSeconds(20),
            Map.of());

    public LimitException tooManyInstances(String module) {
        return new LimitException(
                LimitException.Limit.INSTANCES,
                "There is no room for more than " + instances + " instances of " + module);
    }
}
