package io.quarkiverse.cerebral.runtime.tree.spec;

import org.jspecify.annotations.Nullable;

/**
 * A {@code join}, {@code leave} or {@code broadcast} as it was written.
 *
 * @param target the keyed module; for a broadcast, the signal
 * @param keys gives a key or a list of them; null when a page leaves all
 */
public record KeyedStep(
        Kind kind,
        String target,
        @Nullable TagSpec keys,
        @Nullable TagSpec who) {

    public enum Kind {
        JOIN,
        LEAVE,
        BROADCAST
    }

    /** The engine's action context, as these operators see it. */
    public interface Performer {
        /** Gives a {@code Uni<Void>}, a type that this package cannot name. Only that of a join has anything left to do. */
        Object perform(KeyedStep step);
    }
}
