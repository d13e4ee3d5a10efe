package io.quarkiverse.cerebral.runtime.types;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.deser.AbstractDeserializer;
import com.fasterxml.jackson.databind.deser.BeanDeserializerBase;
import com.fasterxml.jackson.databind.deser.CreatorProperty;
import com.fasterxml.jackson.databind.deser.DefaultDeserializationContext;
import com.fasterxml.jackson.databind.deser.SettableBeanProperty;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.ser.std.BeanSerializerBase;
import com.fasterxml.jackson.databind.util.ClassUtil;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.runtime.tree.KotlinClasses;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Kind;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Property;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the properties of one record or bean: by reflection for a plain record, and else from what Jackson does with it. */
final class PropertyIntrospector {

    private final DeclaredTypes types;
    private final StateMappers mappers;
    private final DeclaredType type;

    PropertyIntrospector(DeclaredTypes types, StateMappers mappers, DeclaredType type) {
        this.types = types;
        this.mappers = mappers;
        this.type = type;
    }

    void fill() {
        boolean leftAlone = type.raw.isRecord() && mappers.leaveAlone(type.javaType);
        PrebuiltTypes.Generated generated = leftAlone ? mappers.prebuilt.find(type.raw) : null;
        if (generated != null) {
            PrebuiltRecord.fill(
                    type,
                    generated,
                    component -> types.make(mappers.typeFactory().constructType(component)));
        } else if (!leftAlone || !JacksonCustomisations.saysNothing(type.raw) || !fillRecord()) {
            fillFromJackson();
        }

        type.properties.forEach((name, property) -> type.fields.put(name, shapeOf(property)));
    }

    /** A type that is still being filled cannot be asked for its content yet, so this unwraps by Java's types. */
    private DeclaredType shapeOf(Property property) {
        JavaType content = property.type().javaType;
        while (content.hasRawClass(Optional.class) || (content.isReferenceType() && content.hasGenericTypes())) {
            content = content.containedTypeOrUnknown(0);
        }
        DeclaredType present = types.make(content);
        return property.custom() ? DeclaredType.anyOf(List.of(present)) : present;
    }

    /** False if a getter stands in for a component, which only Jackson knows how to treat. */
    private boolean fillRecord() {
        RecordComponent[] components = type.raw.getRecordComponents();
        List<BeanPropertyDefinition> written =
                hasBeanGetters(type.raw) ? describe().findProperties() : List.of();
        Map<String, Method> getters = new LinkedHashMap<>();
        Arrays.stream(components).forEach(component -> getters.put(component.getName(), component.getAccessor()));
        for (BeanPropertyDefinition property : written) {
            if (property.hasGetter()) {
                Method getter = property.getGetter().getAnnotated();
                if (!getters.computeIfAbsent(property.getName(), unused -> getter)
                        .equals(getter)) {
                    return false;
                }
            }
        }
        if (!getters.values().stream().allMatch(Method::trySetAccessible)) {
            return false;
        }
        type.kind = Kind.RECORD;
        type.direct = true;
        getters.forEach((name, getter) -> {
            JavaType owner = type.javaType.findSuperType(getter.getDeclaringClass());
            JavaType declared =
                    mappers.typeFactory().resolveMemberType(getter.getGenericReturnType(), owner.getBindings());
            boolean derived = type.properties.size() >= components.length;
            type.properties.put(name, new Property(name, types.make(declared), derived, false));
            if (derived
                    ? isServerOnly(type.raw, getter)
                    : isServerOnly(type.raw, components[type.properties.size() - 1])) {
                type.hidden.add(name);
            }
        });
        type.inputs = List.copyOf(type.properties.values()).subList(0, components.length);
        type.record =
                new ReflectedRecord(type, components.length, getters.values().toArray(new Method[0]));
        return true;
    }

    static boolean isServerOnly(Class<?> record, RecordComponent component) {
        return component.isAnnotationPresent(ServerOnly.class) || isServerOnly(record, component.getAccessor());
    }

    /** As Jackson does, this counts the annotation on an interface's method of that name. */
    private static boolean isServerOnly(Class<?> record, Method getter) {
        return getter.isAnnotationPresent(ServerOnly.class)
                || ClassUtil.findRawSuperTypes(record, Record.class, false).stream()
                        .flatMap(parent -> Arrays.stream(parent.getDeclaredMethods()))
                        .anyMatch(method -> method.getName().equals(getter.getName())
                                && method.isAnnotationPresent(ServerOnly.class));
    }

    static boolean hasBeanGetters(Class<?> record) {
        return Arrays.stream(record.getMethods())
                .anyMatch(method -> method.getParameterCount() == 0
                        && method.getDeclaringClass() != Object.class
                        && (method.getName().startsWith("get")
                                || method.getName().startsWith("is")));
    }

    private BeanDescription describe() {
        return mappers.mapper().getSerializationConfig().introspect(type.javaType);
    }

    private void fillFromJackson() {
        BeanDescription bean = describe();
        Set<String> written = writtenNames();
        boolean asDeclared =
                written != null && !bean.getClassAnnotations().has(JsonTypeInfo.class) && !isWrittenAsArray(bean);
        Map<String, Property> inputs = inputs(bean);
        for (BeanPropertyDefinition property : bean.findProperties()) {
            AnnotatedMember accessor = property.getAccessor();
            if (accessor == null) {
                continue;
            }
            String name = property.getName();
            DeclaredType declared = types.make(accessor.getType());
            JsonUnwrapped unwrapped = accessor.getAnnotation(JsonUnwrapped.class);
            if (unwrapped != null) {
                asDeclared = false;
                type.variants.add(declared);
                declared.fields.forEach(
                        (inner, field) -> type.fields.put(unwrapped.prefix() + inner + unwrapped.suffix(), field));
                (accessor.hasAnnotation(ServerOnly.class) ? declared.fields.keySet() : declared.hidden)
                        .forEach(inner -> type.hidden.add(unwrapped.prefix() + inner + unwrapped.suffix()));
            }
            boolean custom = Stream.of(JsonSerialize.class, JsonDeserialize.class, JsonFormat.class, JsonTypeInfo.class)
                    .anyMatch(accessor::hasAnnotation);
            type.properties.put(
                    name, new Property(name, declared, inputs != null && !inputs.containsKey(name), custom));
            if (accessor.hasAnnotation(ServerOnly.class)) {
                type.hidden.add(name);
            }
        }
        for (AnnotatedMember content : Arrays.asList(bean.findJsonValueAccessor(), bean.findAnyGetter())) {
            if (content != null) {
                asDeclared = false;
                type.variants.add(types.make(content.getType()));
            }
        }
        JsonTypeInfo typeInfo = bean.getClassAnnotations().get(JsonTypeInfo.class);
        if (typeInfo != null
                && (typeInfo.include() == JsonTypeInfo.As.WRAPPER_OBJECT
                        || typeInfo.include() == JsonTypeInfo.As.WRAPPER_ARRAY)) {
            // The properties lie one level down, under the type's name.
            type.element = type;
        }
        type.kind = !asDeclared ? Kind.VALUE : type.raw.isRecord() ? Kind.RECORD : Kind.BEAN;
        if (inputs != null) {
            type.inputs = List.copyOf(inputs.values());
            type.lost = instanceFields()
                    .filter(name -> !inputs.containsKey(name) || (written != null && !written.contains(name)))
                    .toList();
        }
    }

    private Stream<String> instanceFields() {
        return Stream.<Class<?>>iterate(type.raw, Objects::nonNull, Class::getSuperclass)
                .flatMap(owner -> Arrays.stream(owner.getDeclaredFields()))
                .filter(field ->
                        (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0 && !field.isSynthetic())
                .map(Field::getName);
    }

    private static boolean isWrittenAsArray(BeanDescription bean) {
        JsonFormat format = bean.getClassAnnotations().get(JsonFormat.class);
        return format != null && format.shape() == JsonFormat.Shape.ARRAY;
    }

    /** Null if it is not written property by property. */
    private @Nullable Set<String> writtenNames() {
        try {
            JsonSerializer<?> serializer =
                    mappers.mapper().getSerializerProviderInstance().findValueSerializer(type.javaType);
            if (!(serializer instanceof BeanSerializerBase)) {
                return null;
            }
            Set<String> names = new HashSet<>();
            serializer.properties().forEachRemaining(property -> names.add(property.getName()));
            return names;
        } catch (JsonMappingException e) {
            // Converting such a value reports the cause.
            return null;
        }
    }

    /** Null for a type that is not read property by property: a wrapper of one value, a polymorphic type. */
    private @Nullable Map<String, Property> inputs(BeanDescription written) {
        ObjectMapper mapper = mappers.mapper();
        JsonDeserializer<?> reader;
        try {
            reader = ((DefaultDeserializationContext) mapper.getDeserializationContext())
                    .createDummyInstance(mapper.getDeserializationConfig())
                    .findRootValueDeserializer(type.javaType);
        } catch (JsonMappingException e) {
            type.unreadable = "Jackson cannot read it (" + e.getOriginalMessage() + ")";
            return null;
        }
        if (reader instanceof AbstractDeserializer) {
            type.unreadable =
                    "nothing tells which class a value has. Make it sealed, or annotate it with @JsonTypeInfo";
        }
        if (!(reader instanceof BeanDeserializerBase bean)) {
            return null;
        }
        if (!bean.getValueInstantiator().canInstantiate()) {
            type.unreadable =
                    "it has no constructor that Jackson can call. Make it a record, or add a constructor without parameters";
        }
        if (bean.getValueInstantiator().canCreateUsingDelegate()
                || (bean.getPropertyCount() == 0 && !type.raw.isRecord())
                || written.findJsonValueAccessor() != null) {
            return null;
        }
        List<String> order = mapper.getDeserializationConfig().introspect(type.javaType).findProperties().stream()
                .map(BeanPropertyDefinition::getName)
                .toList();
        List<SettableBeanProperty> found = new ArrayList<>();
        bean.properties().forEachRemaining(found::add);
        found.sort(Comparator.comparingInt(property -> order.indexOf(property.getName())));
        Map<String, Property> inputs = new LinkedHashMap<>();
        for (SettableBeanProperty property : found) {
            boolean custom = property.getAnnotation(JsonDeserialize.class) != null
                    || property.getAnnotation(JsonFormat.class) != null
                    || property.hasValueTypeDeserializer();
            if (KotlinClasses.isKotlin(type.raw) && property instanceof CreatorProperty && property.isRequired()) {
                type.required.add(property.getName());
            }
            inputs.put(
                    property.getName(),
                    new Property(property.getName(), types.make(property.getType()), false, custom));
        }
        return inputs;
    }
}
