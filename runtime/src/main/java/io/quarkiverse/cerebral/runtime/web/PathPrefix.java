package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.runtime.url.PercentEncoding;
import io.quarkus.vertx.http.runtime.VertxHttpBuildTimeConfig;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/**
 * Works out the mount, which stands before the application's own paths: a trusted proxy's prefix, and then the root
 * path.
 */
@Singleton
public class PathPrefix {

    /** Where exposed signals are, below the mount. */
    public static final String SIGNALS = "/cerebral/signals/";

    private final String root;

    PathPrefix(VertxHttpBuildTimeConfig config) {
        this.root = tidy(config.rootPath());
    }

    /** The path, below the mount, at which a client runs an exposed signal. */
    public static String pathOf(String signal) {
        return SIGNALS + PercentEncoding.SEGMENT.encode(signal);
    }

    /** The root path: empty, or like {@code /shop}. */
    public String root() {
        return root;
    }

    /** The mount as this request's client sees it. */
    public String of(HttpServerRequest request) {
        // Quarkus puts a prefix that it trusts before the URI, and leaves the path alone.
        String uri = request.uri();
        String path = request.path();
        int query = uri.indexOf('?');
        int prefix = (query < 0 ? uri.length() : query) - path.length();
        return prefix <= 0 || !uri.startsWith("/") || !uri.startsWith(path, prefix)
                ? root
                : tidy(PercentEncoding.URL.encode(uri.substring(0, prefix)).replace("#", "%23")) + root;
    }

    /** The request's path below the mount, in the spelling that HTTP permissions were checked against. */
    String ownPath(RoutingContext http) {
        String path = http.normalizedPath();
        return path.length() <= root.length() ? "/" : PercentEncoding.escapeBytes(path.substring(root.length()));
    }

    /** The request's query, with text that a client sent unencoded made into escapes. */
    static @Nullable String queryOf(HttpServerRequest request) {
        String query = request.query();
        return query == null ? null : PercentEncoding.escapeBytes(query);
    }

    /** One leading slash, so that no link can name another site, and no trailing one. */
    private static String tidy(String path) {
        return ("/" + path + "/").replaceAll("/+", "/").replaceFirst("/$", "");
    }
}
