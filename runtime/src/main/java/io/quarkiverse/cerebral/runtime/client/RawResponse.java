package io.quarkiverse.cerebral.runtime.client;

import io.vertx.core.http.HttpClientResponse;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The status, headers and bytes that one {@link HttpAttempt} received, after the application's filters.
 *
 * @param headers ignores the case of names
 * @param body decompressed; empty when it went to a file
 * @param file the finished download, still under its temporary name
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and a copy would cost every request.
record RawResponse(
        int status,
        Map<String, List<String>> headers,
        byte[] body,
        @Nullable Path file) {

    static final byte[] NO_BYTES = {};

    /** The status and headers of an answer whose body was not read. */
    static RawResponse headOf(HttpClientResponse response) {
        Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        response.headers()
                .names()
                .forEach(name -> headers.put(name, response.headers().getAll(name)));
        return new RawResponse(response.statusCode(), headers, NO_BYTES, null);
    }

    static boolean isSuccess(int status) {
        return status >= 200 && status < 300;
    }

    @Nullable
    String header(String name) {
        List<String> values = headers.get(name);
        return values == null || values.isEmpty() ? null : values.get(0);
    }

    ContentType contentType() {
        List<String> values = headers.getOrDefault(HeaderRules.CONTENT_TYPE, List.of());
        return ContentType.of(values.size() == 1 ? values.get(0) : String.join(",", values));
    }

    /** Names in lower case, and repeats joined. */
    Map<String, String> flatHeaders() {
        Map<String, String> flat = new LinkedHashMap<>();
        headers.forEach((name, values) -> flat.put(
                name.toLowerCase(Locale.ROOT), values.size() == 1 ? values.get(0) : String.join(", ", values)));
        return flat;
    }
}
