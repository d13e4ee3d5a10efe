package io.quarkiverse.cerebral.runtime.tree.spec;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where a plain method runs, chosen by the annotations that Quarkus REST goes by. They are known by name, since an application
 * need not have them.
 */
public enum MethodThread {
    TURN,
    WORKER,
    /** A worker, chosen by {@code @Transactional} alone. */
    TRANSACTION,
    VIRTUAL;

    private static final String COMMON = "io.smallrye.common.annotation.";

    public boolean blocks() {
        return this != TURN;
    }

    /** The annotation that chooses it. */
    public String annotation() {
        return switch (this) {
            case TURN -> "@NonBlocking";
            case WORKER -> "@Blocking";
            case TRANSACTION -> "@Transactional";
            case VIRTUAL -> "@RunOnVirtualThread";
        };
    }

    /** Whether the annotation stands on the method itself. */
    public boolean isChosenBy(Method method) {
        return has(
                method,
                (this == TRANSACTION ? "jakarta.transaction." : COMMON)
                        + annotation().substring(1));
    }

    /**
     * The method's own annotation counts before its class's, and {@code @Transactional} last.
     *
     * @param bean the class of the object that is called, which may override the method, or be a proxy
     */
    static MethodThread of(Method method, Class<?> bean) {
        List<AnnotatedElement> methods = new ArrayList<>();
        List<AnnotatedElement> classes = new ArrayList<>();
        for (Class<?> type = bean; type != null && type != Object.class; type = type.getSuperclass()) {
            classes.add(type);
            Arrays.stream(type.getDeclaredMethods())
                    .filter(other -> other.getName().equals(method.getName())
                            && Arrays.equals(other.getParameterTypes(), method.getParameterTypes()))
                    .forEach(methods::add);
        }
        methods.add(method);
        classes.add(method.getDeclaringClass());
        List<AnnotatedElement> places =
                Stream.concat(methods.stream(), classes.stream()).toList();
        for (AnnotatedElement place : places) {
            if (has(place, COMMON + "RunOnVirtualThread")) {
                return VIRTUAL;
            }
            if (has(place, COMMON + "Blocking")) {
                return WORKER;
            }
            if (has(place, COMMON + "NonBlocking")) {
                return TURN;
            }
        }
        return places.stream().anyMatch(place -> has(place, "jakarta.transaction.Transactional")) ? TRANSACTION : TURN;
    }

    /** Directly, or through a stereotype. */
    private static boolean has(AnnotatedElement place, String name) {
        for (Annotation annotation : place.getDeclaredAnnotations()) {
            Class<?> type = annotation.annotationType();
            if (type.getName().equals(name)
                    || Arrays.stream(type.getDeclaredAnnotations())
                            .anyMatch(meta -> meta.annotationType().getName().equals(name))) {
                return true;
            }
        }
        return false;
    }
}
