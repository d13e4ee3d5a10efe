package io.quarkiverse.cerebral.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkiverse.cerebral.runtime.tree.spec.TypedBody;
import jakarta.enterprise.util.TypeLiteral;
import java.lang.reflect.Type;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A response that no server sent. */
record GivenResponse(
        int status, Map<String, String> headers, @Nullable Object result) implements HttpResponse, TypedBody {

    GivenResponse {
        Map<String, String> lowerCase = new LinkedHashMap<>();
        headers.forEach((name, value) -> lowerCase.put(name.toLowerCase(Locale.ROOT), value));
        headers = Collections.unmodifiableMap(lowerCase);
    }

    @Override
    public <T> @Nullable T result(Class<T> type) {
        if (type == byte[].class && result instanceof String text) {
            return type.cast(text.getBytes(UTF_8));
        }
        return type.isInstance(result) ? type.cast(result) : convert(type);
    }

    @Override
    public <T> @Nullable T result(TypeLiteral<T> type) {
        return convert(type.getType());
    }

    @Override
    public @Nullable Object bodyAs(Type type) {
        return type instanceof Class<?> plain && plain.isInstance(result) ? result : convert(type);
    }

    @SuppressWarnings("TypeParameterUnusedInFormals")
    private <T> @Nullable T convert(Type type) {
        try {
            return "".equals(result) ? null : Plain.MAPPER.convertValue(result, Plain.MAPPER.constructType(type));
        } catch (IllegalArgumentException e) {
            throw new HttpProviderError(
                    HttpProviderError.Type.HTTP, "The result is not a " + type.getTypeName() + ".", this, e);
        }
    }

    /** Mocks run without an application, so this stands in for its mapper, with the defaults of Quarkus. */
    private static final class Plain {
        static final ObjectMapper MAPPER =
                new ObjectMapper().findAndRegisterModules().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    }
}
