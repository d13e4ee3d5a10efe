package io.quarkiverse.cerebral.runtime.web;

import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpHeaders;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Keeps one visitor's response out of shared caches. */
final class CacheHeaders {

    private static final CharSequence PRIVATE = HttpHeaders.createOptimized("private, no-cache");

    private CacheHeaders() {}

    /** What the application says about the browser's own cache stays. */
    static void keepPrivate(MultiMap headers) {
        if (!headers.contains(HttpHeaders.CACHE_CONTROL)) {
            headers.set(HttpHeaders.CACHE_CONTROL, PRIVATE);
            return;
        }
        if (headers.contains(HttpHeaders.CACHE_CONTROL, PRIVATE, false)
                && headers.getAll(HttpHeaders.CACHE_CONTROL).size() == 1) {
            return;
        }
        List<String> directives = new ArrayList<>(List.of("private"));
        // A quoted list of headers has commas of its own, and would narrow what the directive covers.
        String given =
                String.join(",", headers.getAll(HttpHeaders.CACHE_CONTROL)).replaceAll("=\"[^\"]*\"", "");
        for (String directive : given.split(",", -1)) {
            String plain = directive.strip().toLowerCase(Locale.ROOT);
            if (!plain.matches("|public|private.*|s-maxage.*")) {
                directives.add(plain);
            }
        }
        headers.set(HttpHeaders.CACHE_CONTROL, String.join(", ", directives));
    }
}
