package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.runtime.props.InvalidPropsException;
import io.quarkiverse.cerebral.runtime.props.PropsBinder;
import io.quarkiverse.cerebral.runtime.url.PathMatch;
import io.quarkiverse.cerebral.runtime.url.PercentEncoding;
import io.quarkiverse.cerebral.runtime.url.Url;
import io.quarkiverse.cerebral.runtime.url.UrlFormat;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A URL and the route that it belongs to. Immutable. */
public final class RouteMatch {

    private final RouteEntry route;
    private final String url;
    private final Map<String, @Nullable Object> values;
    private final BaseUrl base;
    private final String ownPath;
    private final @Nullable PathMatch path;

    /**
     * @param own the URL as routes see it
     * @param path null for a URL that was written for the route, but does not read back
     */
    RouteMatch(RouteEntry route, String url, Url own, @Nullable PathMatch path, BaseUrl base, UrlFormat format) {
        this.route = route;
        this.url = url;
        this.values = path == null ? Map.of() : Collections.unmodifiableMap(path.values(own.query(), format));
        this.base = base;
        this.ownPath = own.path();
        this.path = path;
    }

    public RouteEntry route() {
        return route;
    }

    /** As it was given to be matched. */
    public String url() {
        return url;
    }

    /** What the URL holds, before any conversion to declared types. */
    public Map<String, @Nullable Object> values() {
        return values;
    }

    /**
     * The path below the mount, with the base URL, and with its fixed text spelled as in the pattern. Matching ignores case
     * and a trailing slash, so permissions must be checked for this path too. For hash routes it is the page's path.
     */
    public String canonicalPath() {
        return base.ownPath(path == null ? ownPath : path.canonicalPath());
    }

    /**
     * The canonical path with each value spelled as the signal will read it: {@code 007} and {@code +7} are order 7 too.
     * A value that does not convert stays, and is refused later.
     */
    public String convertedPath(PropsBinder binder) {
        if (path == null) {
            return canonicalPath();
        }
        Map<String, String> respelled = new HashMap<>();
        try {
            UrlValues incoming = UrlValues.of(this, binder);
            for (String name : route.pattern().names()) {
                Object value = incoming.state().containsKey(name)
                        ? incoming.state().get(name)
                        : incoming.props().get(name);
                if (values.get(name) != null
                        && (value instanceof Number || value instanceof Boolean || value instanceof String)) {
                    respelled.put(name, PercentEncoding.PATH.encode(value.toString()));
                }
            }
        } catch (InvalidPropsException e) {
            return canonicalPath();
        }
        return base.ownPath(path.canonicalPath(respelled));
    }

    /** Whether the two URLs differ at most in their spelling. */
    boolean meansTheSameAs(@Nullable RouteMatch other) {
        return other != null && route.equals(other.route) && values.equals(other.values);
    }

    @Override
    public String toString() {
        return url + " at " + route;
    }
}
