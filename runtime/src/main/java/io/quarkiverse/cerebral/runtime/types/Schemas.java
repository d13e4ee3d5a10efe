package io.quarkiverse.cerebral.runtime.types;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.ser.std.BeanSerializerBase;
import com.fasterxml.jackson.databind.type.TypeFactory;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.runtime.tree.Converter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Learns the {@link Schema} of a type from the way Jackson writes it. Thread-safe. */
public final class Schemas {

    private final Converter converter;
    private final Map<JavaType, Schema> known = new HashMap<>();

    public Schemas(Converter converter) {
        this.converter = converter;
    }

    /** For a map, which declares nothing, the records in it still say what is server-only. */
    public Schema ofValue(@Nullable Object value) {
        return ofValue(value, 0);
    }

    private Schema ofValue(@Nullable Object value, int depth) {
        if (Converter.isFrozen(value) || value == null || value instanceof Number || depth > Converter.MAX_DEPTH) {
            return Schema.ANY;
        }
        if (!(value instanceof Map) && !(value instanceof Collection)) {
            return ofType(value.getClass());
        }
        Schema schema = new Schema(Object.class, "Object");
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, entry) -> {
                Schema field = ofValue(entry, depth + 1);
                if (field.holdsSecrets()) {
                    schema.fields.put(String.valueOf(key), field);
                }
            });
        } else {
            schema.element = ((Collection<?>) value)
                    .stream()
                            .map(element -> ofValue(element, depth + 1))
                            .filter(Schema::holdsSecrets)
                            .findFirst()
                            .orElse(null);
        }
        return schema.fields.isEmpty() && schema.element == null ? Schema.ANY : schema;
    }

    public synchronized Schema ofType(Type declared) {
        if (declared == Object.class) {
            return Schema.ANY;
        }
        JavaType type = TypeFactory.defaultInstance().constructType(declared);
        if (type.isJavaLangObject()) {
            return Schema.ANY;
        }
        if (type.hasRawClass(java.util.Optional.class)) {
            return ofType(type.containedTypeOrUnknown(0));
        }
        Schema schema = known.get(type);
        if (schema == null) {
            // Known before it is filled, for types that hold themselves.
            schema = new Schema(
                    type.hasGenericTypes() ? type : type.getRawClass(),
                    type.getRawClass().getSimpleName());
            known.put(type, schema);
            fill(schema, type);
        }
        return schema;
    }

    private void fill(Schema schema, JavaType type) {
        Class<?> raw = type.getRawClass();
        if (type.isContainerType()) {
            schema.element = ofType(type.getContentType());
        } else if (raw.isPrimitive()
                || raw == String.class
                || raw == Boolean.class
                || type.isTypeOrSubTypeOf(Number.class)) {
            schema.closed = true;
        } else if (!raw.getName().startsWith("java.") && !raw.isEnum()) {
            fillBean(schema, type);
            for (Class<?> subtype : subtypes(raw)) {
                Schema variant = ofType(subtype);
                variant.fields.forEach(schema.fields::putIfAbsent);
                schema.hidden.addAll(variant.hidden);
            }
        }
    }

    private void fillBean(Schema schema, JavaType type) {
        ObjectMapper mapper = converter.mapper();
        BeanDescription bean = mapper.getSerializationConfig().introspect(type);
        boolean asDeclared = type.isRecordType()
                && isWrittenAsBean(mapper, type)
                && bean.findAnyGetter() == null
                && !bean.getClassAnnotations().has(com.fasterxml.jackson.annotation.JsonTypeInfo.class);
        for (BeanPropertyDefinition property : bean.findProperties()) {
            AnnotatedMember accessor = property.getAccessor();
            if (accessor == null) {
                continue;
            }
            Schema field = ofType(accessor.getType());
            if (accessor.hasAnnotation(com.fasterxml.jackson.annotation.JsonUnwrapped.class)) {
                asDeclared = false;
                field.fields.forEach(schema.fields::putIfAbsent);
                schema.hidden.addAll(field.hidden);
            }
            if (accessor.hasAnnotation(com.fasterxml.jackson.databind.annotation.JsonSerialize.class)) {
                field = field.holdsSecrets() ? field : Schema.ANY;
            }
            schema.fields.put(property.getName(), field);
            if (accessor.hasAnnotation(ServerOnly.class)) {
                schema.hidden.add(property.getName());
            }
        }
        schema.closed = asDeclared;
        schema.record = asDeclared;
    }

    private static boolean isWrittenAsBean(ObjectMapper mapper, JavaType type) {
        try {
            JsonSerializer<?> serializer =
                    mapper.getSerializerProviderInstance().findValueSerializer(type);
            return serializer instanceof BeanSerializerBase;
        } catch (JsonMappingException e) {
            // Converting such a value reports the cause.
            return false;
        }
    }

    private static List<Class<?>> subtypes(Class<?> type) {
        List<Class<?>> subtypes = new ArrayList<>(type.isSealed() ? List.of(type.getPermittedSubclasses()) : List.of());
        JsonSubTypes listed = type.getDeclaredAnnotation(JsonSubTypes.class);
        if (listed != null) {
            for (JsonSubTypes.Type subtype : listed.value()) {
                subtypes.add(subtype.value());
            }
        }
        subtypes.remove(type);
        return subtypes;
    }
}
