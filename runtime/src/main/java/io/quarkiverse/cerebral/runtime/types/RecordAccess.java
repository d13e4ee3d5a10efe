package io.quarkiverse.cerebral.runtime.types;

import io.quarkiverse.cerebral.runtime.types.DeclaredType.Property;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes one kind of record apart, and makes new ones. */
final class RecordAccess {

    /** The components, and then the derived properties. All the record's nodes share the array. */
    final String[] keys;

    final Property[] properties;
    final int components;
    private final Constructor<?> constructor;
    private final Method[] getters;
    private @Nullable Boolean onlyAssigns;

    RecordAccess(DeclaredType type, RecordComponent[] declared) {
        this.keys = type.properties.keySet().stream().map(String::intern).toArray(String[]::new);
        this.properties = type.properties.values().toArray(new Property[0]);
        this.components = declared.length;
        this.getters = Arrays.stream(properties).map(Property::getter).toArray(Method[]::new);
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
            return getters[index].invoke(record, (Object[]) null);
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

    /** Whether the constructor does nothing but assign. */
    boolean onlyAssigns() {
        Boolean known = onlyAssigns;
        if (known == null) {
            known = ClassFileMethods.onlyAssigns(
                    constructor.getDeclaringClass(),
                    MethodType.methodType(void.class, constructor.getParameterTypes())
                            .toMethodDescriptorString());
            onlyAssigns = known;
        }
        return known;
    }
}
