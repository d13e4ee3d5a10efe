package io.quarkiverse.cerebral.runtime.redis;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes state values as JSON that reads back exactly. JSON cannot tell a decimal from a double, so a decimal is
 * written as {@code {"$decimal":"0.10"}}, and a key that starts with a dollar sign gets a second one.
 */
final class StoredJson {

    private static final String DECIMAL = "$decimal";

    /** What the state's own limits let in must come out again, and the keys of a map are data, not names to cache. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxNameLength(Integer.MAX_VALUE)
                    .maxNumberLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private StoredJson() {}

    static byte[] write(@Nullable Object value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(128);
        try (JsonGenerator out = JSON.createGenerator(bytes)) {
            write(value, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static @Nullable Object read(byte[] json, int offset) {
        try (JsonParser in = JSON.createParser(json, offset, json.length - offset)) {
            return read(in.nextToken(), in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
        if (value == null) {
            out.writeNull();
        } else if (value instanceof String text) {
            out.writeString(text);
        } else if (value instanceof Boolean flag) {
            out.writeBoolean(flag);
        } else if (value instanceof Long || value instanceof Integer) {
            out.writeNumber(((Number) value).longValue());
        } else if (value instanceof BigInteger number) {
            out.writeNumber(number);
        } else if (value instanceof Double number) {
            out.writeNumber(number);
        } else if (value instanceof BigDecimal decimal) {
            out.writeStartObject();
            out.writeStringField(DECIMAL, decimal.toString());
            out.writeEndObject();
        } else if (value instanceof List<?> list) {
            out.writeStartArray();
            for (Object item : list) {
                write(item, out);
            }
            out.writeEndArray();
        } else if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                String key = (String) entry.getKey();
                out.writeFieldName(key.startsWith("$") ? '$' + key : key);
                write(entry.getValue(), out);
            }
            out.writeEndObject();
        } else {
            throw new IllegalArgumentException("A " + value.getClass().getName() + " cannot be stored in Redis");
        }
    }

    private static @Nullable Object read(@Nullable JsonToken token, JsonParser in) throws IOException {
        if (token == null) {
            throw new JsonParseException(in, "Expected a value");
        }
        return switch (token) {
            case VALUE_NULL -> null;
            case VALUE_STRING -> in.getText();
            case VALUE_TRUE, VALUE_FALSE -> in.getBooleanValue();
            case VALUE_NUMBER_INT ->
                in.getNumberType() == JsonParser.NumberType.BIG_INTEGER
                        ? in.getBigIntegerValue()
                        : (Object) in.getLongValue();
            case VALUE_NUMBER_FLOAT -> in.getDoubleValue();
            case START_ARRAY -> readList(in);
            case START_OBJECT -> readObject(in);
            default -> throw new JsonParseException(in, "Expected a value, but found " + token);
        };
    }

    private static Vec readList(JsonParser in) throws IOException {
        List<@Nullable Object> list = new ArrayList<>();
        for (JsonToken token = in.nextToken(); token != JsonToken.END_ARRAY; token = in.nextToken()) {
            list.add(read(token, in));
        }
        return Vec.from(list);
    }

    private static Object readObject(JsonParser in) throws IOException {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (String key = in.nextFieldName(); key != null; key = in.nextFieldName()) {
            if (key.equals(DECIMAL)) {
                BigDecimal decimal = new BigDecimal(in.nextTextValue());
                in.nextToken();
                return decimal;
            }
            map.put(key.startsWith("$") ? key.substring(1) : key, read(in.nextToken(), in));
        }
        return Dict.from(map);
    }
}
