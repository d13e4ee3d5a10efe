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
import io.quarkiverse.cerebral.runtime.memory.BodyFootprint;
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

    private record Result(@Nullable Object value, @Nullable IOException malformed) {}

    private record Typed(Type type, @Nullable Object value) {}

    private final OutgoingRequest request;
    private final ObjectMapper mapper;
    private final int status;
    private final Map<String, String> headers;
    private final ContentType type;
    private final byte[] body;
    private final @Nullable FileValue file;
    private volatile @Nullable Result result;
    private volatile @Nullable Typed typed;

    /** @param file where the body went, if not to memory */
    @SuppressWarnings("unchecked")
    ParsedResponse(OutgoingRequest request, RawResponse reply, @Nullable FileValue file, ObjectMapper mapper) {
        this.request = request;
        this.mapper = mapper;
        this.status = reply.status();
        this.headers = (Map<String, String>) (Map<String, ?>) Dict.from(reply.flatHeaders());
        this.type = reply.contentType();
        this.body = reply.body();
        this.file = file;
    }

    /** The heap that an answer will take. A typed one is there twice: as Java objects, and in the tree. */
    static long footprint(RawResponse reply, @Nullable Type target) {
        if (target != null) {
            return BodyFootprint.ofJson(reply.body()) * 3 / 2;
        }
        return reply.contentType().isJson() ? BodyFootprint.ofJson(reply.body()) : BodyFootprint.ofText(reply.body());
    }

    /**
     * Parses the body now, on a thread that may take the time.
     *
     * @param target the type that it will be read as, if that is known. No tree is made then, unless someone asks.
     */
    ParsedResponse readAhead(@Nullable Type target) {
        if (target != null && RawResponse.isSuccess(status) && target != Object.class && target != String.class) {
            try {
                typed = new Typed(target, bodyAs(target));
                return this;
            } catch (HttpProviderError unfit) {
                // Whoever reads it as that type is told.
            }
        }
        parsed();
        return this;
    }

    private Result parsed() {
        Result known = result;
        if (known == null) {
            try {
                known = new Result(
                        file != null ? file : type.isJson() && body.length > 0 ? parse() : type.text(body), null);
            } catch (IOException e) {
                known = new Result(type.text(body), e);
            }
            result = known;
        }
        return known;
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
        return typed != null ? null : parsed().malformed;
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
        return parsed().value;
    }

    @Override
    public <T> @Nullable T result(Class<T> wanted) {
        if (wanted == byte[].class && file == null) {
            return wanted.cast(body.clone());
        }
        return wanted.isInstance(result()) ? wanted.cast(result()) : read(wanted, mapper.reader());
    }

    @Override
    public <T> @Nullable T result(TypeLiteral<T> wanted) {
        return read(wanted.getType(), mapper.reader());
    }

    @Override
    public @Nullable Object bodyAs(Type wanted) {
        Typed ready = typed;
        if (ready != null && ready.type.equals(wanted)) {
            return ready.value;
        }
        if (wanted == Object.class
                || (wanted == FileValue.class && file != null)
                || (wanted == String.class && result() instanceof String)) {
            return result();
        }
        return read(
                wanted,
                mapper.reader()
                        .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                        .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS));
    }

    @SuppressWarnings("TypeParameterUnusedInFormals")
    private <T> @Nullable T read(Type wanted, ObjectReader reader) {
        if (file != null) {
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
