package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.runtime.url.PathMatch;
import io.quarkiverse.cerebral.runtime.url.Url;
import io.quarkiverse.cerebral.runtime.url.UrlFormat;
import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A URL and the route that it belongs to.
 *
 * @param url as it was given to be matched
 * @param values what the URL holds, before any conversion to declared types
 * @param canonicalPath the path below the mount, with the base URL, and with its fixed text spelled as in the pattern.
 *     Matching ignores case and a trailing slash, so permissions must be checked for this path too. For hash routes it is
 *     the page's path
 */
public record RouteMatch(RouteEntry route, String url, Map<String, @Nullable Object> values, String canonicalPath) {

    /** @param own the URL as routes see it */
    static RouteMatch of(RouteEntry route, String url, Url own, PathMatch path, Base base, UrlFormat format) {
        return new RouteMatch(
                route,
                url,
                Collections.unmodifiableMap(path.values(own.query(), format)),
                base.ownPath(path.canonicalPath()));
    }

    /** Whether the two URLs differ at most in their spelling. */
    boolean meansTheSameAs(@Nullable RouteMatch other) {
        return other != null && route.equals(other.route) && values.equals(other.values);
    }
}
