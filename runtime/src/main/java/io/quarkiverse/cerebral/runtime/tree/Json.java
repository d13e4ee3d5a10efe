package io.quarkiverse.cerebral.runtime.tree;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tree values as JSON. A fraction in text is read as a {@code BigDecimal}, so no digit is lost. */
public final class Json {

    private static final JsonFactory FACTORY = new JsonFactory();

    private Json() {}

    /**
     * Reads a tree value.
     *
     * @throws UncheckedIOException if the text is not exactly one JSON value
     */
    public static @Nullable Object parse(String text) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            parser.nextToken();
            Object value = read(parser);
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "More text follows the JSON value");
            }
            return value;
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    /** Reads the value at the parser's current token. */
    public static @Nullable Object read(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == null) {
            throw new JsonParseException(parser, "A JSON value is missing");
        }
        return switch (token) {
            case START_OBJECT -> readObject(parser);
            case START_ARRAY -> readArray(parser);
            case VALUE_STRING -> parser.getText();
            case VALUE_NUMBER_INT -> Values.number(parser.getNumberValue());
            case VALUE_NUMBER_FLOAT -> Values.number(parser.getNumberValueExact());
            case VALUE_TRUE -> true;
            case VALUE_FALSE -> false;
            case VALUE_NULL -> null;
            case VALUE_EMBEDDED_OBJECT -> readEmbedded(parser);
            default -> throw new JsonParseException(parser, "A JSON value is missing before " + token);
        };
    }

    private static Dict readObject(JsonParser parser) throws IOException {
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            parser.nextToken();
            entries.put(key, read(parser));
        }
        return Dict.from(entries);
    }

    private static Vec readArray(JsonParser parser) throws IOException {
        List<@Nullable Object> elements = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            elements.add(read(parser));
        }
        return Vec.from(elements);
    }

    private static @Nullable Object readEmbedded(JsonParser parser) throws IOException {
        Object value = parser.getEmbeddedObject();
        if (value instanceof byte[] bytes) {
            return Base64.getEncoder().encodeToString(bytes);
        }
        if (value == null || value instanceof Opaque) {
            return value;
        }
        throw new JsonParseException(parser, "A " + value.getClass().getName() + " is no JSON value");
    }

    public static String write(@Nullable Object value) {
        StringWriter text = new StringWriter();
        try (JsonGenerator generator = FACTORY.createGenerator(text)) {
            write(value, generator);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** Writes an absent value as null, and a file as its name, type and size. */
    public static void write(@Nullable Object value, JsonGenerator out) throws IOException {
        if (value instanceof String text) {
            out.writeString(text);
        } else if (value instanceof Long number) {
            out.writeNumber(number);
        } else if (value instanceof Dict dict) {
            out.writeStartObject();
            for (int slot = dict.live(0); slot < dict.slots(); slot = dict.live(slot + 1)) {
                out.writeFieldName(dict.keyAt(slot));
                write(dict.valueAt(slot), out);
            }
            out.writeEndObject();
        } else if (value instanceof Vec list) {
            out.writeStartArray();
            for (int i = 0; i < list.size(); i++) {
                write(list.get(i), out);
            }
            out.writeEndArray();
        } else if (value instanceof Boolean flag) {
            out.writeBoolean(flag);
        } else if (value instanceof BigDecimal || value instanceof BigInteger || value instanceof Double) {
            out.writeNumber(value.toString());
        } else if (value instanceof Opaque file) {
            write(Opaque.summaryOf(file), out);
        } else if (value == null || value == Values.ABSENT) {
            out.writeNull();
        } else {
            throw new IllegalArgumentException("A " + value.getClass().getName() + " is no tree value");
        }
    }
}
