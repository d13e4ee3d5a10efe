package io.quarkiverse.cerebral.runtime.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.http.HttpProviderError;
import io.quarkiverse.cerebral.http.HttpResponse;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.spec.TypedBody;
import jakarta.enterprise.util.TypeLiteral;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A response as users get it. Its headers and result are tree values, so they go into props without a copy. */
public final class ParsedResponse implements HttpResponse, TypedBody {

    private final OutgoingRequest request;
    private final ObjectMapper mapper;
    private final int status;
    private final Map<String, String> headers;
    private final ContentType type;
    private final byte[] body;
    private final @Nullable Object result;
    private final @Nullable IOException malformed;

    /** @param file where the body went, if not to memory */
    @SuppressWarnings("unchecked")
    ParsedResponse(OutgoingRequest request, RawResponse reply, @Nullable FileValue file, ObjectMapper mapper) {
        this.request = request;
        this.mapper = mapper;
        this.status = reply.status();
        this.headers = (Map<String, String>) (Map<String, ?>) Dict.from(reply.flatHeaders());
        this.type = reply.contentType();
        this.body = reply.body();
        Object value;
        IOException failure = null;
        try {
            value = file != null ? file : type.isJson() && body.length > 0 ? parse() : type.text(body);
        } catch (IOException e) {
            value = type.text(body);
            failure = e;
        }
        this.result = value;
        this.malformed = failure;
    }

    private @Nullable Object parse() throws IOException {
        try (JsonParser parser = parser()) {
            parser.nextToken();
            Object value = Json.read(parser);
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "More text follows the JSON value");
            }
            return value;
        } catch (NumberFormatException e) {
            throw new IOException("A number is out of range", e);
        }
    }

    private JsonParser parser() throws IOException {
        return type.charset().equals(UTF_8) ? mapper.createParser(body) : mapper.createParser(type.text(body));
    }

    /** Why a body that calls itself JSON is none; the result is then its text. */
    @Nullable
    IOException malformed() {
        return malformed;
    }

    @Override
    public int status() {
        return status;
    }

    @Override
    public Map<String, String> headers() {
        return headers;
    }

    @Override
    public @Nullable Object result() {
        return result;
    }

    @Override
    public <T> @Nullable T result(Class<T> wanted) {
        if (wanted == byte[].class && !(result instanceof FileValue)) {
            return wanted.cast(body.clone());
        }
        return wanted.isInstance(result) ? wanted.cast(result) : read(wanted, mapper.reader());
    }

    @Override
    public <T> @Nullable T result(TypeLiteral<T> wanted) {
        return read(wanted.getType(), mapper.reader());
    }

    @Override
    public @Nullable Object bodyAs(Type wanted) {
        if (wanted instanceof Class<?> plain && plain.isInstance(result)) {
            return result;
        }
        return read(wanted, mapper.reader().without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES));
    }

    @SuppressWarnings("TypeParameterUnusedInFormals")
    private <T> @Nullable T read(Type wanted, ObjectReader reader) {
        if (result instanceof FileValue) {
            throw unfit(wanted, "it was saved to a file", null);
        }
        if (body.length == 0) {
            return null;
        }
        try (JsonParser parser = parser()) {
            return reader.forType(wanted).readValue(parser);
        } catch (IOException e) {
            throw unfit(wanted, place(e) + reason(e), e);
        }
    }

    private HttpProviderError unfit(Type wanted, String reason, @Nullable Throwable cause) {
        String message =
                request + " answered with a body that cannot be read as " + wanted.getTypeName() + ": " + reason;
        return new HttpProviderError(HttpProviderError.Type.HTTP, message + ".", this, cause);
    }

    /** Such as {@code at "shows[2].price", }. */
    private static String place(IOException failure) {
        StringBuilder path = new StringBuilder();
        if (failure instanceof JsonMappingException mapping) {
            for (JsonMappingException.Reference step : mapping.getPath()) {
                String name = step.getFieldName();
                path.append(name == null ? "[" + step.getIndex() + "]" : path.isEmpty() ? name : "." + name);
            }
        }
        return path.isEmpty() ? "" : "at " + RequestUrls.quoted(path.toString()) + ", ";
    }

    static String reason(IOException failure) {
        String text =
                failure instanceof JsonProcessingException json ? json.getOriginalMessage() : failure.getMessage();
        return RequestUrls.quoted(String.valueOf(text));
    }

    @Override
    public String toString() {
        return request + " answered " + status;
    }
}
