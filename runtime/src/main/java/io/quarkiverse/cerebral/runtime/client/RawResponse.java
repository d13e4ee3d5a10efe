package io.quarkiverse.cerebral.runtime.client;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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

    static boolean isSuccess(int status) {
        return status >= 200 && status < 300;
    }

    @Nullable
    String header(String name) {
        List<String> values = headers.get(name);
        return values == null || values.isEmpty() ? null : values.get(0);
    }

    /** Names in lower case, and repeats joined. */
    Map<String, String> flatHeaders() {
        Map<String, String> flat = new LinkedHashMap<>();
        headers.forEach((name, values) -> flat.put(
                name.toLowerCase(Locale.ROOT), values.size() == 1 ? values.get(0) : String.join(", ", values)));
        return flat;
    }
}
