package io.quarkiverse.cerebral.http;

import io.quarkiverse.cerebral.CerebralError;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A request that did not end in a usable answer with a status from 200 to 299. Immutable.
 *
 * <p>As the {@code error} prop it holds {@code name}, {@code message}, {@code type} (in lower case) and
 * {@code response}. The message names the method and the URL, but not the query, headers or body.
 */
public final class HttpProviderError extends CerebralError {

    private static final long serialVersionUID = 1L;

    /** Why the request failed. */
    public enum Type {
        /** The status was not from 200 to 299, the answer could not be used, or (with status 0) the connection failed. */
        HTTP,
        /** It was aborted, or its scope ended. */
        ABORT,
        /** Its deadline passed. */
        TIMEOUT
    }

    private final Type type;
    private final transient @Nullable HttpResponse response;

    /** An error without a cause, for a mock. */
    public HttpProviderError(Type type, String message, HttpResponse response) {
        this(type, message, response, null);
    }

    /** An error with a cause, which may be null. */
    public HttpProviderError(Type type, String message, HttpResponse response, @Nullable Throwable cause) {
        super(message, details(type, response), cause);
        this.type = type;
        this.response = response;
    }

    private static Map<String, Object> details(Type type, HttpResponse response) {
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("type", type.name().toLowerCase(Locale.ROOT));
        details.put("response", asValue(response));
        return details;
    }

    /** The response as a map, which goes into props without Jackson. */
    static Map<String, @Nullable Object> asValue(HttpResponse response) {
        Map<String, @Nullable Object> value = new LinkedHashMap<>(4);
        value.put("status", response.status());
        value.put("headers", response.headers());
        value.put("result", response.result());
        return value;
    }

    /** Why the request failed. */
    public Type type() {
        return type;
    }

    /** What was answered. Its status is 0 if nothing was, and after Java serialization. */
    public HttpResponse response() {
        return response == null ? HttpResponse.of(0, null) : response;
    }
}
