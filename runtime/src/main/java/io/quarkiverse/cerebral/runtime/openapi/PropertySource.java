package io.quarkiverse.cerebral.runtime.openapi;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedTypeVariable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/**
 * A property as it stands in the source, for what only its annotations tell.
 *
 * @param nullMarked whether JSpecify's {@code @NullMarked} covers it
 */
record PropertySource(
        @Nullable AnnotatedElement member, @Nullable AnnotatedType type, boolean nullMarked) {

    static final PropertySource UNKNOWN = new PropertySource(null, null, false);

    /** Its field, or else its getter. */
    static PropertySource of(Class<?> owner, String name) {
        for (Class<?> type = owner; type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getName().equals(name)) {
                    return new PropertySource(field, field.getAnnotatedType(), isNullMarked(type));
                }
            }
        }
        return Arrays.stream(owner.getMethods())
                .filter(method -> method.getParameterCount() == 0 && !method.isBridge())
                .filter(method -> List.of("", "get", "is").stream()
                        .anyMatch(prefix -> method.getName().equalsIgnoreCase(prefix + name)))
                .findFirst()
                .map(PropertySource::of)
                .orElse(UNKNOWN);
    }

    static PropertySource of(Method getter) {
        return new PropertySource(getter, getter.getAnnotatedReturnType(), isNullMarked(getter.getDeclaringClass()));
    }

    private static boolean isNullMarked(Class<?> type) {
        if (type.isAnnotationPresent(NullMarked.class) || type.isAnnotationPresent(NullUnmarked.class)) {
            return type.isAnnotationPresent(NullMarked.class);
        }
        return type.getEnclosingClass() != null
                ? isNullMarked(type.getEnclosingClass())
                : type.getPackage().isAnnotationPresent(NullMarked.class);
    }

    <A extends Annotation> @Nullable A annotation(Class<A> annotation) {
        return member == null ? null : member.getAnnotation(annotation);
    }

    /** The content of a list, array, map or optional. */
    PropertySource content() {
        AnnotatedType content = null;
        if (type instanceof AnnotatedArrayType array) {
            content = array.getAnnotatedGenericComponentType();
        } else if (type instanceof AnnotatedParameterizedType generic) {
            AnnotatedType[] arguments = generic.getAnnotatedActualTypeArguments();
            content = arguments.length == 0 ? null : arguments[arguments.length - 1];
        }
        return new PropertySource(null, content, nullMarked);
    }

    boolean isMarkedNullable() {
        return (member != null && hasNullable(member))
                || (type != null && hasNullable(type))
                || (type instanceof AnnotatedTypeVariable variable
                        && Arrays.stream(variable.getAnnotatedBounds()).anyMatch(PropertySource::hasNullable));
    }

    boolean isNeverNull() {
        return type != null && (type.isAnnotationPresent(NonNull.class) || (nullMarked && !isMarkedNullable()));
    }

    /** Of any library. */
    private static boolean hasNullable(AnnotatedElement place) {
        return Arrays.stream(place.getAnnotations())
                .anyMatch(each -> each.annotationType().getSimpleName().equals("Nullable"));
    }
}
