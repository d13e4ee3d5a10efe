package io.quarkiverse.cerebral.runtime.types;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Values;
import java.io.IOException;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Converts through Jackson what only it knows: beans, dates, enums, the keys of maps, and types that customise it. */
final class JacksonBridge {

    /** An enum's constants and their tree values, both ways. */
    private record Constants(Map<Object, Object> written, Map<Object, Object> read) {}

    private final StateMappers mappers;
    private final Map<Class<?>, Constants> enums = new ConcurrentHashMap<>();

    JacksonBridge(StateMappers mappers) {
        this.mappers = mappers;
    }

    @Nullable
    Object write(Object value, int depth) {
        try (JsonParser tokens = tokens(value, Values.MAX_DEPTH - depth)) {
            tokens.nextToken();
            return Json.read(tokens);
        } catch (IOException e) {
            throw ConversionException.of(e);
        } catch (MisuseException e) {
            throw new ConversionException(String.valueOf(e.getMessage()), null);
        }
    }

    @Nullable
    Object read(@Nullable Object value, JavaType type) {
        try (JsonParser tokens = tokens(value, Integer.MAX_VALUE)) {
            return mappers.mapper().readValue(tokens, type);
        } catch (IOException e) {
            throw ConversionException.of(e);
        }
    }

    private JsonParser tokens(@Nullable Object value, int levels) throws IOException {
        TokenBuffer buffer = new BoundedBuffer(mappers.mapper(), levels);
        mappers.mapper().writeValue(buffer, value);
        return buffer.asParser();
    }

    @Nullable
    Object writeConstant(Enum<?> constant) {
        return constants(constant.getDeclaringClass()).written.get(constant);
    }

    /** Null unless the value is exactly how one of them is written. */
    @Nullable
    Object findConstant(Object value, Class<?> type) {
        return constants(type).read.get(value);
    }

    /** As they are written, in declared order. */
    Collection<Object> constantNames(Class<?> type) {
        return constants(type).read.keySet();
    }

    private Constants constants(Class<?> type) {
        Constants known = enums.get(type);
        if (known == null) {
            known = new Constants(new HashMap<>(), new LinkedHashMap<>());
            for (Object constant : type.getEnumConstants()) {
                Object written = write(constant, 0);
                known.written.put(constant, written);
                known.read.putIfAbsent(written, constant);
            }
            enums.put(type, known);
        }
        return known;
    }

    String writeKey(@Nullable Object key) {
        if (key instanceof String || key instanceof Long || key instanceof Integer || key instanceof UUID) {
            return key.toString();
        }
        return ((Dict) Objects.requireNonNull(write(Collections.singletonMap(key, 0), 0)))
                .keySet()
                .iterator()
                .next();
    }

    Object readKey(String key, DeclaredType type) {
        if (type.raw == String.class || type.raw == Object.class) {
            return key;
        }
        int number = type.raw == Long.class || type.raw == Integer.class ? Values.index(key) : -1;
        if (number >= 0) {
            return type.raw == Long.class ? (Object) (long) number : (Object) number;
        }
        JavaType map =
                mappers.mapper().getTypeFactory().constructMapType(Map.class, type.javaType, DeclaredType.ANY.javaType);
        return ((Map<?, ?>) Objects.requireNonNull(read(Dict.of(key, 0L), map)))
                .keySet()
                .iterator()
                .next();
    }

    /** Stops at the tree's depth, long before objects that refer to each other would overflow the stack. */
    private static final class BoundedBuffer extends TokenBuffer {

        private final int levels;

        BoundedBuffer(ObjectMapper mapper, int levels) {
            super(mapper, false);
            this.levels = levels;
        }

        @Override
        public void writeStartObject(@Nullable Object value) throws IOException {
            descend();
            super.writeStartObject(value);
        }

        @Override
        public void writeStartObject(@Nullable Object value, int size) throws IOException {
            descend();
            super.writeStartObject(value, size);
        }

        @Override
        public void writeStartArray(@Nullable Object value) throws IOException {
            descend();
            super.writeStartArray(value);
        }

        @Override
        public void writeStartArray(@Nullable Object value, int size) throws IOException {
            descend();
            super.writeStartArray(value, size);
        }

        /** A serializer that does not say whose object it starts still names its fields. */
        @Override
        public void writeFieldName(SerializableString name) throws IOException {
            if (getOutputContext().getNestingDepth() - 1 > levels) {
                descend();
            }
            super.writeFieldName(name);
        }

        private void descend() throws JsonMappingException {
            if (getOutputContext().getNestingDepth() > levels) {
                throw JsonMappingException.from(this, "it nests too deep", ConversionException.tooDeep());
            }
        }
    }
}
