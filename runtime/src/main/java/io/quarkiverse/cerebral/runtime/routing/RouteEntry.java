package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.runtime.url.UrlPattern;
import org.jspecify.annotations.Nullable;

/**
 * One registered route.
 *
 * @param module the module whose state a JSON answer holds: the signal's, or else the one that declares the route
 * @param props the signal's declared props
 */
public record RouteEntry(
        UrlPattern pattern,
        String module,
        @Nullable String signal,
        @Nullable Class<?> props,
        @Nullable String view,
        boolean json,
        RouteMapping mapping) {

    boolean hasPatternOf(RouteEntry other) {
        return pattern.toString().equals(other.pattern.toString());
    }

    @Override
    public String toString() {
        return signal == null ? pattern.toString() : pattern + " (" + signal + ")";
    }
}
