package io.quarkiverse.cerebral.runtime.keyed;

import io.quarkiverse.cerebral.runtime.tree.Json;
import java.util.Comparator;

/**
 * One connected page in a presence list.
 *
 * @param order microseconds since the epoch, but later than every arrival that its node knew of
 */
public record Arrival(long order, Object who) {

    /** A tie between nodes is broken alike on all of them. */
    static final Comparator<Arrival> EARLIEST_FIRST =
            Comparator.comparingLong(Arrival::order).thenComparing(arrival -> Json.write(arrival.who));
}
