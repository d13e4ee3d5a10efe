package io.quarkiverse.cerebral.runtime.url;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A URL without an origin, split and still encoded. Unlike {@link java.net.URI} it takes any text, as browsers do.
 *
 * @param query what follows the {@code ?}, or null if there is none
 * @param fragment what follows the {@code #}, or null if there is none
 */
public record Url(
        String path, @Nullable String query, @Nullable String fragment) {

    public static Url of(String url) {
        int hash = url.indexOf('#');
        String rest = hash < 0 ? url : url.substring(0, hash);
        int mark = rest.indexOf('?');
        return new Url(
                mark < 0 ? rest : rest.substring(0, mark),
                mark < 0 ? null : rest.substring(mark + 1),
                hash < 0 ? null : url.substring(hash + 1));
    }

    /** Whether a browser would resolve a segment of this path away: {@code .} or {@code ..}, encoded or not. */
    public static boolean hasDotSegment(String path) {
        if (path.indexOf('.') < 0 && path.indexOf('%') < 0) {
            return false;
        }
        String segments = "/" + path.toLowerCase(Locale.ROOT).replace("%2e", ".") + "/";
        return segments.contains("/./") || segments.contains("/../");
    }

    @Override
    public String toString() {
        return path + (query == null ? "" : "?" + query) + (fragment == null ? "" : "#" + fragment);
    }
}
