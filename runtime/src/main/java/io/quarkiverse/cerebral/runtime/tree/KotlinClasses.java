package io.quarkiverse.cerebral.runtime.tree;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Tells which classes were written in Kotlin, without depending on Kotlin's library. */
public final class KotlinClasses {

    private static final ClassValue<Boolean> KOTLIN = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return Arrays.stream(type.getDeclaredAnnotations())
                    .anyMatch(
                            annotation -> annotation.annotationType().getName().equals("kotlin.Metadata"));
        }
    };

    private KotlinClasses() {}

    public static boolean isKotlin(Class<?> type) {
        return KOTLIN.get(type);
    }

    /** The only instance of an {@code object} that holds no values; null for any other class. */
    public static @Nullable Object singleton(Class<?> type) {
        if (!isKotlin(type)) {
            return null;
        }
        Object instance = null;
        for (Field field : type.getDeclaredFields()) {
            if (!field.getName().equals("INSTANCE") || field.getType() != type || !field.trySetAccessible()) {
                return null;
            }
            try {
                instance = Modifier.isStatic(field.getModifiers()) ? field.get(null) : null;
            } catch (IllegalAccessException e) {
                throw new IllegalStateException(e);
            }
        }
        return instance;
    }
}
