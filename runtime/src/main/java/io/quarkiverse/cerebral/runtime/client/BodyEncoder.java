package io.quarkiverse.cerebral.runtime.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.http.HttpOptions;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.url.PercentEncoding;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Writes queries and bodies. Records and beans go through the application's mapper, under its names. Thread-safe. */
final class BodyEncoder {

    private final ObjectMapper mapper;

    BodyEncoder(ObjectMapper mapper) {
        this.mapper = mapper;
    }

    /** A query or a form, with nested values written as {@code a[b][0]=x}. */
    String form(@Nullable Object fields, String place, Charset charset) {
        if (fields == null) {
            return "";
        }
        StringJoiner out = new StringJoiner("&");
        UnaryOperator<String> escape = text -> PercentEncoding.FORM_FIELD.encode(text, run -> bytes(run, charset));
        fields(fields, place).forEach((name, value) -> addField(name.toString(), value, escape, out));
        return out.toString();
    }

    private static void addField(String name, @Nullable Object value, UnaryOperator<String> escape, StringJoiner out) {
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, member) -> addField(name + "[" + key + "]", member, escape, out));
        } else if (value instanceof List<?> list) {
            for (int i = 0; i < list.size(); i++) {
                addField(name + "[" + i + "]", list.get(i), escape, out);
            }
        } else if (value != null) {
            out.add(escape.apply(name) + "=" + escape.apply(text(value)));
        }
    }

    /** A map, record or bean as a map of plain values. */
    Map<?, ?> fields(Object value, String place) {
        if (plain(value, place, 0) instanceof Map<?, ?> map) {
            return map;
        }
        throw new IllegalArgumentException(place + " must be a map, record or bean, but is " + kindOf(value) + ".");
    }

    /** A body that is neither bytes nor a file, as its type says. */
    OutgoingBody write(Object body, ContentType type) {
        if (type.isJson()) {
            return encoded(json(plain(body, "The body", 0)), type.charset());
        }
        if (body instanceof CharSequence || body instanceof Number || body instanceof Boolean) {
            return encoded(text(body), type.charset());
        }
        if (type.isForm()) {
            return encoded(form(body, "The body", type.charset()), UTF_8);
        }
        throw new IllegalArgumentException("The body is " + kindOf(body) + ", which cannot be sent as "
                + RequestUrls.quoted(type.essence()) + ". Send a text or bytes, or use a JSON or form Content-Type.");
    }

    String json(@Nullable Object plain) {
        try {
            return mapper.writeValueAsString(plain);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("The body cannot be written as JSON: " + e.getOriginalMessage(), e);
        }
    }

    private static OutgoingBody encoded(String text, Charset charset) {
        return new OutgoingBody.Bytes(bytes(text, charset));
    }

    private static byte[] bytes(String text, Charset charset) {
        if (charset.equals(UTF_8)) {
            return text.getBytes(UTF_8);
        }
        try {
            // String.getBytes would put a question mark for each character that the charset lacks.
            ByteBuffer encoded = charset.newEncoder().encode(CharBuffer.wrap(text));
            byte[] bytes = new byte[encoded.remaining()];
            encoded.get(bytes);
            return bytes;
        } catch (CharacterCodingException | UnsupportedOperationException e) {
            throw new IllegalArgumentException(
                    "The body has a character that cannot be written in " + charset + ".", e);
        }
    }

    /** Only maps, lists, texts, numbers, booleans and null. */
    private @Nullable Object plain(@Nullable Object value, String place, int depth) {
        if (value == null || value instanceof String || value instanceof Number || value instanceof Boolean) {
            return value;
        }
        if (depth > Values.MAX_DEPTH) {
            throw new IllegalArgumentException(place + " nests deeper than " + Values.MAX_DEPTH + " levels.");
        }
        if (value instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> members = new LinkedHashMap<>();
            map.forEach((key, member) -> members.put(key, plain(member, place, depth + 1)));
            return members;
        }
        if (value instanceof Collection<?> collection) {
            List<@Nullable Object> elements = new ArrayList<>(collection.size());
            collection.forEach(element -> elements.add(plain(element, place, depth + 1)));
            return elements;
        }
        if (value instanceof FileValue || value instanceof Tag || value instanceof HttpOptions) {
            throw new IllegalArgumentException(place + " cannot hold " + kindOf(value) + ". " + remedy(value));
        }
        try (TokenBuffer tokens = new TokenBuffer(mapper, false)) {
            mapper.writeValue(tokens, value);
            return Json.read(tokens.asParserOnFirstToken());
        } catch (IOException e) {
            throw new IllegalArgumentException(place + " cannot be written: " + e.getMessage(), e);
        }
    }

    private static String remedy(Object misplaced) {
        if (misplaced instanceof FileValue) {
            return "Use uploadFile, or make the file the whole body.";
        }
        return misplaced instanceof Tag ? "Only operators read tags." : "Options are the last argument.";
    }

    static String text(Object scalar) {
        if (scalar instanceof BigDecimal number && Math.abs((long) number.scale()) < 100) {
            return number.toPlainString();
        }
        String text = Values.text(scalar);
        return text == null ? scalar.toString() : text;
    }

    /** For messages. Never the value itself, which may be a secret. */
    static String kindOf(Object value) {
        if (value instanceof Map) {
            return "an object";
        }
        if (value instanceof Collection) {
            return "a list";
        }
        if (value instanceof String
                || value instanceof Number
                || value instanceof Boolean
                || value instanceof FileValue) {
            return Values.describe(value);
        }
        return value instanceof Tag ? "a tag" : "a " + value.getClass().getSimpleName();
    }
}
