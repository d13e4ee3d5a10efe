package io.quarkiverse.cerebral.runtime.types;

import io.quarkiverse.cerebral.runtime.types.DeclaredType.Property;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes one kind of record apart, and makes new ones. */
final class RecordAccess {

    /** The components, and then the derived properties. All the record's nodes share the array. */
    final String[] keys;

    final Property[] properties;
    final int components;
    private final Constructor<?> constructor;

    RecordAccess(DeclaredType type, RecordComponent[] declared) {
        this.keys = type.properties.keySet().stream().map(String::intern).toArray(String[]::new);
        this.properties = type.properties.values().toArray(new Property[0]);
        this.components = declared.length;
        try {
            this.constructor = type.raw.getDeclaredConstructor(
                    Arrays.stream(declared).map(RecordComponent::getType).toArray(Class<?>[]::new));
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(type + " is not registered for reflection.", e);
        }
        constructor.setAccessible(true);
    }

    @Nullable
    Object get(Object record, int index) {
        try {
            return Objects.requireNonNull(properties[index].getter()).invoke(record);
        } catch (ReflectiveOperationException e) {
            throw ConversionException.thrownBy(
                    keys[index] + " of " + record.getClass().getSimpleName(), e);
        }
    }

    Object make(@Nullable Object[] values) {
        try {
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw ConversionException.thrownBy(
                    "the constructor of " + constructor.getDeclaringClass().getSimpleName(), e);
        }
    }
}
