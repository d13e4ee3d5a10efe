package io.quarkiverse.cerebral.runtime.client;

import io.quarkiverse.cerebral.http.HttpOptions;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A request as the caller gave it. */
record Asked(
        String method,
        String url,
        @Nullable Object query,
        @Nullable Object body,
        @Nullable HttpOptions options) {

    Map<String, @Nullable Object> ownOptions() {
        return options == null ? Map.of() : options.asMap();
    }

    /** The URL with its query, which replaces that of the options. */
    String target(Bodies bodies, @Nullable Object queryOption) {
        return Urls.withQuery(url, bodies.form(query != null ? query : queryOption, "The query"));
    }
}
