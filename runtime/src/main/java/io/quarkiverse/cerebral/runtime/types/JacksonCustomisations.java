package io.quarkiverse.cerebral.runtime.types;

import com.fasterxml.jackson.annotation.JacksonAnnotation;
import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.cfg.DeserializerFactoryConfig;
import com.fasterxml.jackson.databind.cfg.SerializerFactoryConfig;
import com.fasterxml.jackson.databind.deser.BasicDeserializerFactory;
import com.fasterxml.jackson.databind.deser.Deserializers;
import com.fasterxml.jackson.databind.ser.BasicSerializerFactory;
import com.fasterxml.jackson.databind.ser.Serializers;
import com.fasterxml.jackson.databind.util.ClassUtil;
import io.quarkiverse.cerebral.runtime.tree.KotlinClasses;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Tells whether the application has told Jackson anything about a type. If not, it can be converted without Jackson. */
final class JacksonCustomisations {

    /** The tree uses Java's names and drops nothing, so these change nothing in it. */
    private static final Set<Class<?>> IRRELEVANT =
            Set.of(JsonInclude.class, JsonNaming.class, JsonPropertyDescription.class);

    private final ObjectMapper mapper;
    private final SerializerFactoryConfig writers;
    private final DeserializerFactoryConfig readers;
    /** Whether it has a setting or module that may change any record. */
    private final boolean global;

    /** @param mapper the application's own */
    JacksonCustomisations(ObjectMapper mapper) {
        this.mapper = mapper;
        this.writers = ((BasicSerializerFactory) mapper.getSerializerFactory()).getFactoryConfig();
        this.readers =
                ((BasicDeserializerFactory) mapper.getDeserializationContext().getFactory()).getFactoryConfig();
        List<Object> modifiers = new ArrayList<>(
                mapper.getSerializationConfig().getAnnotationIntrospector().allIntrospectors());
        writers.serializerModifiers().forEach(modifiers::add);
        readers.deserializerModifiers().forEach(modifiers::add);
        this.global = modifiers.stream()
                        .anyMatch(modifier -> !modifier.getClass().getName().startsWith("com.fasterxml.jackson."))
                || mapper.getSerializationConfig().getDefaultTyper(DeclaredType.ANY.javaType) != null
                || mapper.isEnabled(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
                || mapper.isEnabled(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES)
                || mapper.isEnabled(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
                || mapper.isEnabled(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
                || mapper.isEnabled(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES);
    }

    boolean showZoneNames() {
        return mapper.isEnabled(SerializationFeature.WRITE_DATES_WITH_ZONE_ID);
    }

    boolean loseOffsets(Class<?> type) {
        return (type == OffsetDateTime.class || type == ZonedDateTime.class)
                && mapper.isEnabled(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS);
    }

    /** Whether the mapper treats the record as it would without any setting or module. */
    boolean leaveAlone(JavaType record) {
        return !global && !touch(record);
    }

    /** Whether the record's own class tells Jackson nothing that matters in the tree. */
    static boolean saysNothing(Class<?> record) {
        // Only Jackson knows the default values of a record that was written in Kotlin.
        return !isAnnotated(record) && !KotlinClasses.isKotlin(record);
    }

    boolean isPlainSealed(JavaType type) {
        Class<?> raw = type.getRawClass();
        if (!raw.isSealed() || !type.isAbstract() || raw.isEnum() || touch(type)) {
            return false;
        }
        for (var resolver : readers.abstractTypeResolvers()) {
            if (resolver.findTypeMapping(mapper.getDeserializationConfig(), type) != null) {
                return false;
            }
        }
        var annotations = mapper.getDeserializationConfig()
                .introspectClassAnnotations(type)
                .getClassAnnotations();
        return !annotations.has(JsonTypeInfo.class)
                && !annotations.has(JsonDeserialize.class)
                && !annotations.has(JsonSerialize.class)
                && Arrays.stream(raw.getDeclaredMethods())
                        .noneMatch(method -> Modifier.isStatic(method.getModifiers()) && isAnnotated(method));
    }

    /** Whether a module, mix-in or override of the mapper names the type. */
    boolean touch(JavaType type) {
        SerializationConfig writing = mapper.getSerializationConfig();
        if (writing.findConfigOverride(type.getRawClass()) != null
                || ClassUtil.findRawSuperTypes(type.getRawClass(), null, true).stream()
                        .anyMatch(owner -> mapper.findMixInClassFor(owner) != null)) {
            return true;
        }
        BeanDescription bean = writing.introspectDirectClassAnnotations(type);
        for (Serializers module : writers.serializers()) {
            if (module.findSerializer(writing, type, bean) != null) {
                return true;
            }
        }
        try {
            for (Deserializers module : readers.deserializers()) {
                if (module.findBeanDeserializer(type, mapper.getDeserializationConfig(), bean) != null) {
                    return true;
                }
            }
        } catch (JsonMappingException e) {
            // A module knows the type, and reading a value reports what it has against it.
            return true;
        }
        return false;
    }

    private static boolean isAnnotated(Class<?> type) {
        List<AnnotatedElement> places = new ArrayList<>(List.of(type.getDeclaredFields()));
        for (Class<?> owner : ClassUtil.findRawSuperTypes(type, Record.class, true)) {
            places.add(owner);
            places.addAll(List.of(owner.getDeclaredMethods()));
        }
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            places.add(constructor);
            places.addAll(List.of(constructor.getParameters()));
        }
        // The annotations of a component's class, such as @JsonIgnoreType, can take the component away.
        return places.stream().anyMatch(JacksonCustomisations::isAnnotated)
                || Arrays.stream(type.getRecordComponents())
                        .anyMatch(component -> component
                                .getType()
                                .isAnnotationPresent(com.fasterxml.jackson.annotation.JsonIgnoreType.class));
    }

    private static boolean isAnnotated(AnnotatedElement place) {
        for (Annotation annotation : place.getDeclaredAnnotations()) {
            Class<?> kind = annotation.annotationType();
            boolean irrelevant = IRRELEVANT.contains(kind)
                    || (annotation instanceof JsonIgnoreProperties ignored && ignored.value().length == 0)
                    || (annotation instanceof JsonProperty property && isComponent(place) && onlyRenames(property));
            if (!irrelevant
                    && (kind.isAnnotationPresent(JacksonAnnotation.class)
                            || kind.isAnnotationPresent(JacksonAnnotationsInside.class)
                            || kind.getName().contains(".xml.bind."))) {
                return true;
            }
        }
        return false;
    }

    /** On any other method, the annotation makes a property. */
    private static boolean isComponent(AnnotatedElement place) {
        return !(place instanceof Method method)
                || (method.getDeclaringClass().isRecord()
                        && Arrays.stream(method.getDeclaringClass().getRecordComponents())
                                .anyMatch(component -> component.getAccessor().equals(method)));
    }

    private static boolean onlyRenames(JsonProperty property) {
        return property.access() == JsonProperty.Access.AUTO
                && !property.required()
                && property.index() == JsonProperty.INDEX_UNKNOWN;
    }
}
