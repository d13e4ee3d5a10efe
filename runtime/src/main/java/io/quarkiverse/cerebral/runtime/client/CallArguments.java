package io.quarkiverse.cerebral.runtime.client;

import io.quarkiverse.cerebral.http.HttpOptions;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The arguments of one call to {@code Http}, before any option of the scope or the configuration is applied. */
record CallArguments(
        String method,
        String url,
        @Nullable Object query,
        @Nullable Object body,
        @Nullable HttpOptions options) {

    Map<String, @Nullable Object> ownOptions() {
        return options == null ? Map.of() : options.asMap();
    }

    /** The URL with its query, which replaces that of the options. */
    String target(BodyEncoder bodies, @Nullable Object queryOption) {
        return RequestUrls.withQuery(
                url, bodies.form(query != null ? query : queryOption, "The query", StandardCharsets.UTF_8));
    }
}
