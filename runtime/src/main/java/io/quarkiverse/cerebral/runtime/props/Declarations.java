package io.quarkiverse.cerebral.runtime.props;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.deser.BeanDeserializerBase;
import com.fasterxml.jackson.databind.deser.DefaultDeserializationContext;
import com.fasterxml.jackson.databind.deser.SettableBeanProperty;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import io.quarkiverse.cerebral.runtime.types.Converter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** What Jackson knows of the records and beans that declare props, asked once for each type. Thread-safe. */
final class Declarations {

    /**
     * A component of a record or a property of a bean.
     *
     * @param custom whether it says itself how it is read, so that its value must reach Jackson as it came
     */
    record Field(String name, JavaType type, boolean custom) {}

    private final Converter converter;
    private final Map<JavaType, Optional<List<Field>>> fields = new ConcurrentHashMap<>();

    private final Map<Type, JavaType> types = new ConcurrentHashMap<>();

    Declarations(Converter converter) {
        this.converter = converter;
    }

    JavaType typeOf(Type type) {
        JavaType known = types.get(type);
        return known != null ? known : types.computeIfAbsent(type, converter.mapper()::constructType);
    }

    /** Empty for a type that is not read field by field: a date, a wrapper of one value, a polymorphic type. */
    Optional<List<Field>> fieldsOf(JavaType type) {
        return fields.computeIfAbsent(type, this::introspect);
    }

    private Optional<List<Field>> introspect(JavaType type) {
        ObjectMapper mapper = converter.mapper();
        DeserializationContext context = ((DefaultDeserializationContext) mapper.getDeserializationContext())
                .createDummyInstance(mapper.getDeserializationConfig());
        try {
            BeanDescription description = mapper.getDeserializationConfig().introspect(type);
            if (!(context.findRootValueDeserializer(type) instanceof BeanDeserializerBase bean)
                    || bean.getValueInstantiator().canCreateUsingDelegate()
                    || (bean.getPropertyCount() == 0 && !type.isRecordType())
                    || description.findJsonValueAccessor() != null) {
                return Optional.empty();
            }
            List<String> order = description.findProperties().stream()
                    .map(BeanPropertyDefinition::getName)
                    .toList();
            List<Field> found = new ArrayList<>();
            bean.properties()
                    .forEachRemaining(property ->
                            found.add(new Field(property.getName(), property.getType(), isCustom(property))));
            found.sort(Comparator.comparingInt(field -> order.indexOf(field.name())));
            return Optional.of(List.copyOf(found));
        } catch (JsonMappingException e) {
            throw new IllegalStateException(
                    "Props cannot be converted to " + type.toCanonical() + ": " + e.getOriginalMessage(), e);
        }
    }

    private static boolean isCustom(SettableBeanProperty property) {
        return property.getAnnotation(JsonDeserialize.class) != null
                || property.getAnnotation(JsonFormat.class) != null
                || property.hasValueTypeDeserializer();
    }
}
