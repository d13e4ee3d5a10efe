package io.quarkiverse.cerebral.http;

import com.fasterxml.jackson.annotation.JsonValue;
import io.quarkiverse.cerebral.Tag;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Options of a request, over those of its scope and of {@code quarkus.cerebral.http.*}. Immutable: each method returns
 * new options, so they can be kept in a constant.
 *
 * <p>Where a method takes an {@code Object}, options for an operator may hold a tag there, which is read at every run.
 * A value of the wrong kind fails the request with an {@link IllegalArgumentException}.
 */
public final class HttpOptions {

    private static final HttpOptions NONE = new HttpOptions(Map.of());
    private static final String HEADERS = "headers";
    private static final List<String> NAMES = List.of(
            "client",
            "baseUrl",
            HEADERS,
            "query",
            "timeout",
            "retries",
            "maxSize",
            "withCredentials",
            "onProgress",
            "saveTo",
            "name",
            "data");

    private final Map<String, @Nullable Object> values;

    private HttpOptions(Map<String, @Nullable Object> values) {
        this.values = Collections.unmodifiableMap(values);
    }

    /** No options, to begin with. Meant for a static import. */
    public static HttpOptions options() {
        return NONE;
    }

    /**
     * Options as Cerebral writes them: under the names of this class's methods, with the timeout in milliseconds or as
     * a {@code Duration}. A null value leaves its option as it was.
     *
     * @throws IllegalArgumentException if a name is unknown
     */
    public static HttpOptions of(Map<?, ?> options) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        options.forEach((name, value) -> {
            if (name == null || !NAMES.contains(name)) {
                throw new IllegalArgumentException(
                        "There is no HTTP option \"" + name + "\". The options are " + String.join(", ", NAMES) + ".");
            }
            values.put(name.toString(), value instanceof Map<?, ?> map ? unmodifiableCopy(map) : value);
        });
        return new HttpOptions(values);
    }

    /** Starts from the options in {@code quarkus.cerebral.http.clients.<name>}, and not from the default ones. */
    public HttpOptions client(Object name) {
        return with("client", name);
    }

    /** The text that the URL is appended to; {@code ""} for none. */
    public HttpOptions baseUrl(Object url) {
        return with("baseUrl", url);
    }

    /** Sets a header, whatever the case of its name. Null removes it. */
    public HttpOptions header(String name, @Nullable Object value) {
        return headers(Collections.singletonMap(name, value));
    }

    /** Sets several headers, as {@link #header} does. */
    public HttpOptions headers(Map<String, ?> headers) {
        Map<Object, @Nullable Object> merged = new LinkedHashMap<>();
        if (values.get(HEADERS) instanceof Map<?, ?> earlier) {
            merged.putAll(earlier);
        }
        headers.forEach((name, value) -> {
            merged.keySet().removeIf(known -> name.equalsIgnoreCase(known.toString()));
            merged.put(name, value);
        });
        return with(HEADERS, Collections.unmodifiableMap(merged));
    }

    /** A map, record or bean to add to the URL. Nested values are written as {@code a[b][0]=x}, and nulls left out. */
    public HttpOptions query(Object query) {
        return with("query", query);
    }

    /** The time for the whole call: waiting for a connection, redirects, retries and both bodies. Zero is no limit. */
    public HttpOptions timeout(Duration timeout) {
        return with("timeout", timeout);
    }

    /** For operators: the timeout in milliseconds, read from a tag. */
    public HttpOptions timeout(Tag<?> milliseconds) {
        return with("timeout", milliseconds);
    }

    /** How often an idempotent request is sent again after a failed connection or 408, 429, 502, 503 or 504. */
    public HttpOptions retries(int retries) {
        return with("retries", retries);
    }

    /** The largest body to accept, in bytes after decompression. */
    public HttpOptions maxSize(long bytes) {
        return with("maxSize", bytes);
    }

    /** Whether to keep the cookies that services set for the calling scope, and send them back. */
    public HttpOptions withCredentials(boolean withCredentials) {
        return with("withCredentials", withCredentials);
    }

    /**
     * Is told each new whole percentage: of the upload if the request sends a file, else of the download. It is called
     * on an event loop, and must not block. If it throws, the request fails with that error.
     */
    public HttpOptions onProgress(IntConsumer listener) {
        return with("onProgress", listener);
    }

    /** As {@link #onProgress(IntConsumer)}, but starts a signal with the prop {@code progress}. */
    public HttpOptions onProgress(String signal) {
        return with("onProgress", signal);
    }

    /**
     * Streams a successful answer to this file, replacing it once the download is whole; given a directory, to a new
     * file in it. The result is a {@link io.quarkiverse.cerebral.FileValue}, and deleting the file is up to you.
     */
    public HttpOptions saveTo(Path fileOrDirectory) {
        return with("saveTo", fileOrDirectory);
    }

    /** For an upload: the name of the field that holds the files, {@code files} by default. */
    public HttpOptions name(Object field) {
        return with("name", field);
    }

    /** For an upload: a map, record or bean of further fields. Objects and lists in it are sent as JSON text. */
    public HttpOptions data(Object fields) {
        return with("data", fields);
    }

    /** The options that were set, as {@link #of} takes them. Unmodifiable. */
    public Map<String, @Nullable Object> asMap() {
        return values;
    }

    private HttpOptions with(String name, Object value) {
        Map<String, @Nullable Object> copy = new LinkedHashMap<>(values);
        copy.put(name, Objects.requireNonNull(value, name));
        return new HttpOptions(copy);
    }

    private static Map<?, ?> unmodifiableCopy(Map<?, ?> map) {
        return Collections.unmodifiableMap(new LinkedHashMap<>(map));
    }

    /** What the debugger and snapshots show. */
    @JsonValue
    Map<String, @Nullable Object> shown() {
        Map<String, @Nullable Object> shown = new LinkedHashMap<>();
        values.forEach((name, value) -> shown.put(name, shown(value)));
        return shown;
    }

    private static @Nullable Object shown(@Nullable Object value) {
        if (value instanceof Duration time) {
            return time.toMillis();
        }
        return value instanceof IntConsumer ? "function" : value instanceof Path ? value.toString() : value;
    }

    /** The names of the options that were set. Their values may be secrets. */
    @Override
    public String toString() {
        return "HttpOptions" + values.keySet();
    }
}
