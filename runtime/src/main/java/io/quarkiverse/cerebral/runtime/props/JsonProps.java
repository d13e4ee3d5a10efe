package io.quarkiverse.cerebral.runtime.props;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a JSON object from a client, keeping numbers exact and stopping as soon as a limit is passed. */
public final class JsonProps {

    // Jackson's own limits are lifted so that ours, which name their keys, are the ones that are met.
    // Clients choose the names, so they stay out of the table that all parsers share.
    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .maxNumberLength(Integer.MAX_VALUE)
                    .maxNameLength(Integer.MAX_VALUE)
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private final JsonParser parser;
    private final PropsLimits limits;
    private int values;

    private JsonProps(JsonParser parser, PropsLimits limits) {
        this.parser = parser;
        this.limits = limits;
    }

    /**
     * Reads a body.
     *
     * @param charset the charset that the client declared, if any
     * @throws InvalidPropsException if it is not a JSON object within the limits
     */
    public static Map<String, @Nullable Object> parse(byte[] body, @Nullable String charset, PropsLimits limits) {
        limits.checkSize(body.length);
        return read(BodyText.decode(body, BodyText.charset(charset)), limits);
    }

    /**
     * Reads text. Blank text is no props.
     *
     * @throws InvalidPropsException if it is not a JSON object within the limits
     */
    public static Map<String, @Nullable Object> parse(String text, PropsLimits limits) {
        limits.checkSize(text.length());
        return read(text, limits);
    }

    private static Map<String, @Nullable Object> read(String text, PropsLimits limits) {
        try (JsonParser parser = JSON.createParser(text)) {
            JsonToken first = parser.nextToken();
            if (first == null) {
                return new LinkedHashMap<>();
            }
            if (first != JsonToken.START_OBJECT) {
                throw InvalidPropsException.malformed("The props must be a JSON object, such as {\"id\": 7}");
            }
            Map<String, @Nullable Object> props = new JsonProps(parser, limits).object(FieldPath.ROOT, 1);
            if (parser.nextToken() != null) {
                throw InvalidPropsException.malformed(
                        "The JSON goes on after its object has ended" + at(parser.currentTokenLocation()));
            }
            return props;
        } catch (JsonProcessingException e) {
            throw InvalidPropsException.malformed("The props are not valid JSON" + at(e.getLocation()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String at(@Nullable JsonLocation place) {
        return place == null ? "" : " at line " + place.getLineNr() + ", column " + place.getColumnNr();
    }

    private Map<String, @Nullable Object> object(FieldPath path, int depth) throws IOException {
        limits.checkDepth(depth);
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            object.put(name, value(parser.nextToken(), path.key(name), depth));
        }
        return object;
    }

    private List<@Nullable Object> list(FieldPath path, int depth) throws IOException {
        limits.checkDepth(depth);
        List<@Nullable Object> list = new ArrayList<>();
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            list.add(value(token, path.index(list.size()), depth));
        }
        return list;
    }

    private @Nullable Object value(JsonToken token, FieldPath path, int depth) throws IOException {
        limits.checkCount(++values);
        return switch (token) {
            case START_OBJECT -> object(path, depth + 1);
            case START_ARRAY -> list(path, depth + 1);
            case VALUE_STRING -> parser.getText();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number(token, path);
            case VALUE_TRUE -> true;
            case VALUE_FALSE -> false;
            default -> null;
        };
    }

    private Number number(JsonToken token, FieldPath path) throws IOException {
        if (parser.getTextLength() > limits.maxNumberLength()) {
            throw InvalidPropsException.of(path.toString(), limits.numberTooLong());
        }
        if (token == JsonToken.VALUE_NUMBER_INT) {
            return parser.getNumberValue();
        }
        BigDecimal number;
        try {
            number = new BigDecimal(parser.getText());
        } catch (NumberFormatException e) {
            // The grammar was checked, so only an exponent that overflows an int comes here.
            throw InvalidPropsException.of(path.toString(), limits.exponentTooLarge());
        }
        String fault = limits.faultOf(number);
        if (fault != null) {
            throw InvalidPropsException.of(path.toString(), fault);
        }
        return number;
    }
}
