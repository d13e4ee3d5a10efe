package io.quarkiverse.cerebral.runtime.types;

import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reaches a record by reflection: in the test kit, and where the build has generated no code for it. */
final class ReflectedRecord extends RecordAccess {

    private final Constructor<?> constructor;
    private final Method[] getters;
    private @Nullable Boolean onlyAssigns;

    ReflectedRecord(DeclaredType type, int components, Method[] getters) {
        super(type, components);
        this.getters = getters;
        this.constructor = constructorOf(type.raw);
        constructor.setAccessible(true);
    }

    static Constructor<?> constructorOf(Class<?> record) {
        try {
            return record.getDeclaredConstructor(Arrays.stream(record.getRecordComponents())
                    .map(RecordComponent::getType)
                    .toArray(Class<?>[]::new));
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(record.getName() + " is not registered for reflection.", e);
        }
    }

    @Override
    @Nullable
    Object get(Object record, int index) {
        try {
            return getters[index].invoke(record, (Object[]) null);
        } catch (ReflectiveOperationException e) {
            throw getterThrew(index, Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    @Override
    Object make(@Nullable Object[] values) {
        try {
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw constructorThrew(Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    @Override
    boolean onlyAssigns() {
        Boolean known = onlyAssigns;
        if (known == null) {
            known = onlyAssigns(constructor);
            onlyAssigns = known;
        }
        return known;
    }

    static boolean onlyAssigns(Constructor<?> constructor) {
        MethodType signature = MethodType.methodType(void.class, constructor.getParameterTypes());
        return ClassFileMethods.onlyAssigns(constructor.getDeclaringClass(), signature.toMethodDescriptorString());
    }
}
