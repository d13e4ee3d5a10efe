package io.quarkiverse.cerebral.runtime.keyed;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import io.quarkiverse.cerebral.Presence;
import io.quarkiverse.cerebral.runtime.tree.spec.ModuleSpec;
import io.quarkiverse.cerebral.runtime.types.Converter;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The component of a module's state that is marked {@link Presence}: its name in the tree, and its declared type. */
record PresenceComponent(String name, JavaType type) {

    /** All that are marked. More than one is a mistake. */
    static List<PresenceComponent> in(ModuleSpec module, Converter converter) {
        Class<?> type = module.stateClass();
        // Jackson is slow to look at a class, and most modules need no closer look.
        if (type == null
                || (module.key == null
                        && Arrays.stream(type.getDeclaredFields())
                                .noneMatch(field -> field.isAnnotationPresent(Presence.class)))) {
            return List.of();
        }
        return properties(type, converter).stream()
                .filter(property -> property.getAccessor().hasAnnotation(Presence.class))
                .map(property -> new PresenceComponent(
                        property.getName(), property.getAccessor().getType()))
                .toList();
    }

    static List<BeanPropertyDefinition> properties(Class<?> type, Converter converter) {
        ObjectMapper mapper = converter.mapper();
        return mapper.getSerializationConfig().introspect(mapper.constructType(type)).findProperties().stream()
                .filter(property -> property.getAccessor() != null)
                .toList();
    }

    /** A value that every reader can read as an element. One that could not would break the instance for all of them. */
    @Nullable
    Object fit(Object who, Converter converter) {
        String place = "who joins, for " + name;
        return converter.freeze(converter.thaw(who, type.getContentType(), place), place);
    }
}
