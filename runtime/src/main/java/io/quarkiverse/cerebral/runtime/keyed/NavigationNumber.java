package io.quarkiverse.cerebral.runtime.keyed;

import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import org.jspecify.annotations.Nullable;

/** Attached to the signal of a route. What it joins belongs to that navigation, and is left once a later one has arrived. */
public record NavigationNumber(long value) {

    /** That of the navigation which led to a step; null if none did. */
    static @Nullable NavigationNumber of(StepContext step) {
        for (StepContext at = step; at != null; at = at.execution().caller()) {
            NavigationNumber number = at.execution().attachment(NavigationNumber.class);
            if (number != null) {
                return number;
            }
        }
        return null;
    }
}
