package io.quarkiverse.cerebral.runtime.openapi;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The property by which {@code @JsonTypeInfo} tells the classes of a type apart.
 *
 * @param value the type's own
 * @param classes those that a value may have, which include the type itself unless it is abstract
 */
record TypeTag(String property, String value, List<DeclaredType> classes) {

    /** Null for a type without one. */
    static @Nullable TypeTag of(DeclaredType type, Converter converter) {
        ObjectMapper mapper = converter.mapper();
        JavaType declared = mapper.constructType(type.type());
        TypeSerializer tags;
        try {
            tags = mapper.getSerializerProviderInstance().findTypeSerializer(declared);
        } catch (JsonMappingException e) {
            // Converting such a value reports the cause.
            return null;
        }
        if (tags == null
                || tags.getPropertyName() == null
                || !List.of(JsonTypeInfo.As.PROPERTY, JsonTypeInfo.As.EXISTING_PROPERTY)
                        .contains(tags.getTypeInclusion())) {
            return null;
        }
        var config = mapper.getSerializationConfig();
        List<Class<?>> known = new ArrayList<>(List.of(type.rawClass()));
        for (NamedType listed : mapper.getSubtypeResolver()
                .collectAndResolveSubtypesByClass(
                        config, config.introspectClassAnnotations(declared).getClassInfo())) {
            known.add(listed.getType());
        }
        for (int i = 0; i < known.size(); i++) {
            if (known.get(i).isSealed()) {
                known.addAll(List.of(known.get(i).getPermittedSubclasses()));
            }
        }
        List<DeclaredType> classes = new ArrayList<>();
        known.sort(Comparator.comparing(Class::getName));
        for (Class<?> each : known.stream().distinct().toList()) {
            if (type.rawClass().isAssignableFrom(each) && !Modifier.isAbstract(each.getModifiers())) {
                try {
                    classes.add(converter.types().of(mapper.getTypeFactory().constructSpecializedType(declared, each)));
                } catch (IllegalArgumentException e) {
                    // It is a case of the type with other arguments.
                }
            }
        }
        String value = tags.getTypeIdResolver().idFromValueAndType(null, type.rawClass());
        return new TypeTag(tags.getPropertyName(), value, classes);
    }
}
