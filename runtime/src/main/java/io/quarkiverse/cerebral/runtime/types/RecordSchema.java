package io.quarkiverse.cerebral.runtime.types;

import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the build finds out about a record that says nothing to Jackson, so that the application need not reflect on it.
 *
 * @param onlyAssigns whether its constructor does nothing else
 */
public record RecordSchema(List<String> names, List<Type> types, List<String> serverOnly, boolean onlyAssigns) {

    /** Null for any class that generated code could not stand in for. */
    public static @Nullable RecordSchema of(Class<?> type) {
        if (!type.isRecord()
                || type.getTypeParameters().length > 0
                || !JacksonCustomisations.saysNothing(type)
                || PropertyIntrospector.hasBeanGetters(type)) {
            return null;
        }
        List<RecordComponent> components = List.of(type.getRecordComponents());
        List<Type> types =
                components.stream().map(RecordComponent::getGenericType).toList();
        Constructor<?> constructor = ReflectedRecord.constructorOf(type);
        if (Modifier.isPrivate(constructor.getModifiers()) || !types.stream().allMatch(RecordSchema::isSpelledOut)) {
            return null;
        }
        return new RecordSchema(
                components.stream().map(RecordComponent::getName).toList(),
                types,
                components.stream()
                        .filter(component -> PropertyIntrospector.isServerOnly(type, component))
                        .map(RecordComponent::getName)
                        .toList(),
                ReflectedRecord.onlyAssigns(constructor));
    }

    private static boolean isSpelledOut(Type type) {
        return type instanceof Class
                || (type instanceof ParameterizedType generic
                        && Arrays.stream(generic.getActualTypeArguments()).allMatch(RecordSchema::isSpelledOut));
    }
}
