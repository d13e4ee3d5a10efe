package io.quarkiverse.cerebral.http;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import jakarta.enterprise.util.TypeLiteral;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a request. Immutable. In props and state it is an object of {@code status}, {@code headers} and
 * {@code result}.
 *
 * <p>The extension implements this interface; later versions may add methods.
 */
@JsonPropertyOrder({"status", "headers", "result"})
public interface HttpResponse {

    /** A response without headers, for a mock. */
    static HttpResponse of(int status, @Nullable Object result) {
        return of(status, null, result);
    }

    /** A response for a mock. A null status is 200, and null headers are none. */
    @JsonCreator
    static HttpResponse of(
            @JsonProperty("status") @Nullable Integer status,
            @JsonProperty("headers") @Nullable Map<String, String> headers,
            @JsonProperty("result") @Nullable Object result) {
        return new GivenResponse(status == null ? 200 : status, headers == null ? Map.of() : headers, result);
    }

    /** The status; 0 in an error that had no answer. */
    @JsonProperty("status")
    int status();

    /** The headers, with names in lower case and repeats joined by a comma and a space. Unmodifiable. */
    @JsonProperty("headers")
    Map<String, String> headers();

    /**
     * The body: parsed if its type is JSON, else text in its declared charset, and {@code ""} if there is none. After
     * {@link HttpOptions#saveTo} it is a {@link io.quarkiverse.cerebral.FileValue}. Null for JSON's null, a timeout and
     * an abort.
     */
    @JsonProperty("result")
    @Nullable
    Object result();

    /**
     * The body as the given type, read as JSON by the application's {@code ObjectMapper}; null if there is no body.
     * {@code byte[].class} gives the bytes as they came, and {@code String.class} a text result as it is.
     *
     * @throws HttpProviderError if the body does not fit the type
     */
    <T> @Nullable T result(Class<T> type);

    /** As {@link #result(Class)}, for a generic type: {@code result(new TypeLiteral<List<User>>() {})}. */
    <T> @Nullable T result(TypeLiteral<T> type);
}
