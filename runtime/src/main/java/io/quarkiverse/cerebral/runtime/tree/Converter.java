package io.quarkiverse.cerebral.runtime.tree;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import java.io.IOException;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns Java values into tree values and back. Plain values, maps and lists never touch Jackson. Thread-safe. */
public final class Converter {

    /** How deep one value may nest. It also stops a map that holds itself. */
    public static final int MAX_DEPTH = 200;

    /** Gives the tree value of something that stands for one, or {@link Values#ABSENT}. */
    public interface Resolver {
        @Nullable
        Object valueOf(Placeholder placeholder);
    }

    /** Something that stands for a value: a tag. */
    public abstract static class Placeholder {}

    private final Supplier<ObjectMapper> application;
    private final Function<Throwable, Map<String, ?>> errors;
    private volatile @Nullable ObjectMapper mapper;

    /**
     * @param application asked for its mapper when one is first needed
     * @param errors says what stands for an exception
     */
    public Converter(Supplier<ObjectMapper> application, Function<Throwable, Map<String, ?>> errors) {
        this.application = application;
        this.errors = errors;
    }

    /** The application's mapper, changed to use Java names and to carry files. */
    public ObjectMapper mapper() {
        ObjectMapper known = mapper;
        if (known == null) {
            known = Mappers.forState(application.get());
            mapper = known;
        }
        return known;
    }

    /** Whether the value is a tree value as it is. */
    public static boolean isFrozen(@Nullable Object value) {
        return value == null
                || value instanceof String
                || value instanceof Long
                || value instanceof Boolean
                || value instanceof Dict
                || value instanceof Vec
                || value instanceof Opaque;
    }

    /**
     * Any Java value as a tree value.
     *
     * @param place names the value in an error
     */
    public @Nullable Object freeze(@Nullable Object value, Object place) {
        return freeze(value, place, null);
    }

    /** As {@link #freeze(Object, Object)}, with placeholders resolved. An absent one is left out of an object. */
    public @Nullable Object freeze(@Nullable Object value, Object place, @Nullable Resolver resolver) {
        if (isFrozen(value)) {
            return value;
        }
        try {
            return convert(value, resolver, 0);
        } catch (Refused refused) {
            throw new MisuseException(
                    "Cannot keep " + refused.place(place) + ": " + refused.getMessage() + ".", refused.getCause());
        }
    }

    /** A record, bean or map as an object; null as an empty one. */
    public Dict freezeObject(@Nullable Object value, Object place, @Nullable Resolver resolver) {
        Object frozen = value == null ? Dict.EMPTY : freeze(value, place, resolver);
        if (frozen instanceof Dict dict) {
            return dict;
        }
        throw new MisuseException(place + " must be a record, bean or map, but is " + Values.describe(frozen) + ".");
    }

    private @Nullable Object convert(@Nullable Object value, @Nullable Resolver resolver, int depth) {
        if (value == null || value == Values.ABSENT || isFrozen(value)) {
            return value;
        }
        if (value instanceof Integer number) {
            return number.longValue();
        }
        if (resolver != null && value instanceof Placeholder placeholder) {
            return resolver.valueOf(placeholder);
        }
        if (depth > MAX_DEPTH) {
            throw new Refused("it nests deeper than " + MAX_DEPTH + " levels, or holds itself", null);
        }
        if (value instanceof Map<?, ?> map) {
            return convertMap(map, resolver, depth);
        }
        if (value instanceof Collection<?> collection) {
            return convertList(collection.toArray(), resolver, depth);
        }
        if (value instanceof Number number && number.getClass().getName().startsWith("java.")) {
            return number(number);
        }
        return value instanceof Throwable error ? convert(errors.apply(error), null, depth + 1) : serialize(value);
    }

    private @Nullable Object convertMap(Map<?, ?> map, @Nullable Resolver resolver, int depth) {
        String[] keys = new String[map.size()];
        @Nullable Object[] values = new Object[keys.length];
        int size = 0;
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            if (!(entry.getKey() instanceof String key)) {
                return serialize(map);
            }
            if (size == keys.length) {
                keys = Arrays.copyOf(keys, size * 2 + 1);
                values = Arrays.copyOf(values, keys.length);
            }
            try {
                values[size] = convert(entry.getValue(), resolver, depth + 1);
            } catch (Refused refused) {
                throw refused.below(key);
            }
            if (size > 0 && values[size] instanceof SmallDict row) {
                values[size] = row.sharingKeys(values[size - 1]);
            }
            if (values[size] != Values.ABSENT) {
                keys[size++] = key;
            }
        }
        return size == keys.length
                ? Dict.wrap(keys, values)
                : Dict.wrap(Arrays.copyOf(keys, size), Arrays.copyOf(values, size));
    }

    private Vec convertList(@Nullable Object[] elements, @Nullable Resolver resolver, int depth) {
        for (int i = 0; i < elements.length; i++) {
            try {
                Object element = elements[i];
                elements[i] = convert(element, resolver, depth + 1);
                if (i > 0 && elements[i] instanceof SmallDict row) {
                    elements[i] = row.sharingKeys(elements[i - 1]);
                }
                if (elements[i] == Values.ABSENT) {
                    throw new Refused(element + " is absent, and a list has no holes", null);
                }
            } catch (Refused refused) {
                throw refused.below(Integer.toString(i));
            }
        }
        return Vec.wrap(elements);
    }

    static Object number(Number number) {
        if (number instanceof BigDecimal || number instanceof Long) {
            return number;
        }
        if (number instanceof BigInteger big) {
            return big.bitLength() < Long.SIZE ? (Object) big.longValue() : big;
        }
        if (number instanceof Double || number instanceof Float) {
            if (!Double.isFinite(number.doubleValue())) {
                throw new Refused(number + " is no JSON number", null);
            }
            return number instanceof Float ? Double.valueOf(number.toString()) : number;
        }
        return number.longValue();
    }

    private @Nullable Object serialize(Object value) {
        try (JsonParser tokens = tokens(value)) {
            tokens.nextToken();
            return Json.read(tokens);
        } catch (IOException e) {
            throw Refused.of(e);
        } catch (StackOverflowError e) {
            throw new Refused("a " + value.getClass().getName() + " holds itself", null);
        }
    }

    private JsonParser tokens(Object value) throws IOException {
        TokenBuffer buffer = new TokenBuffer(mapper(), false);
        mapper().writeValue(buffer, value);
        return buffer.asParser();
    }

    /** A tree value as the given type. Null stays null. {@code place} names the value in an error. */
    public @Nullable Object thaw(@Nullable Object value, Type type, Object place) {
        if (value == null || type == Object.class || type == value.getClass()) {
            return value;
        }
        if (type == Integer.class && value instanceof Long number && number == number.intValue()) {
            return number.intValue();
        }
        if ((type == Map.class && value instanceof Dict) || (type == List.class && value instanceof Vec)) {
            return value;
        }
        try (JsonParser tokens = tokens(value)) {
            return mapper().readValue(tokens, mapper().constructType(type));
        } catch (IOException e) {
            Refused refused = Refused.of(e);
            throw new MisuseException(
                    "Cannot read " + refused.place(place) + " as "
                            + (type instanceof Class<?> known ? known.getSimpleName() : type.getTypeName()) + ": "
                            + refused.getMessage() + ".",
                    e);
        }
    }

    /** Collects the path on the way out, so that converting costs nothing for it. */
    private static final class Refused extends IllegalArgumentException {
        private static final long serialVersionUID = 1L;
        private static final int SHOWN = 12;

        private final transient Deque<String> path = new ArrayDeque<>();

        Refused(String reason, @Nullable Throwable cause) {
            super(reason, cause);
        }

        static Refused of(IOException failure) {
            if (!(failure instanceof JsonMappingException mapping)) {
                return new Refused(String.valueOf(failure.getMessage()), failure);
            }
            Refused refused = new Refused(mapping.getOriginalMessage(), failure);
            for (JsonMappingException.Reference step : mapping.getPath()) {
                refused.path.add(step.getFieldName() == null ? Integer.toString(step.getIndex()) : step.getFieldName());
            }
            return refused;
        }

        Refused below(String key) {
            path.addFirst(key);
            return this;
        }

        String place(Object root) {
            StringBuilder text = new StringBuilder(root.toString());
            path.stream().limit(SHOWN).forEach(key -> text.append('.').append(key));
            return text.toString();
        }
    }
}
