package io.quarkiverse.cerebral.runtime.tree.spec;

import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Names the paths that the values of a boolean, an enum or a sealed type take. A case is a constant or a class. */
public final class ResultCases {

    private ResultCases() {}

    public static boolean choosesPath(Class<?> type) {
        return type == Boolean.class || type.isEnum() || type.isSealed();
    }

    /** The name of a case's path. */
    public static String nameOf(Object aCase) {
        return aCase instanceof Class<?> type
                ? type.getSimpleName()
                : aCase instanceof Enum<?> constant ? constant.name() : aCase.toString();
    }

    /** The cases that together cover the type, each as narrow as it can be known. */
    public static List<Object> of(Class<?> type) {
        if (type == Boolean.class) {
            return List.of(true, false);
        }
        if (type.isEnum()) {
            return List.of((Object[]) type.getEnumConstants());
        }
        Set<Object> cases = new LinkedHashSet<>();
        if (!type.isSealed() || !Modifier.isAbstract(type.getModifiers())) {
            cases.add(type);
        }
        if (type.isSealed()) {
            Arrays.stream(type.getPermittedSubclasses()).map(ResultCases::of).forEach(cases::addAll);
        }
        return List.copyOf(cases);
    }

    /** The case of a value. */
    public static Object caseOf(Object value) {
        return value instanceof Boolean || value instanceof Enum ? value : value.getClass();
    }

    /** The path that a case takes: its own, else that of its nearest supertype; null if none of them is listed. */
    public static @Nullable String pathOf(Object aCase, Predicate<String> listed) {
        if (listed.test(nameOf(aCase))) {
            return nameOf(aCase);
        }
        Deque<Class<?>> types = new ArrayDeque<>();
        types.add(classOf(aCase));
        for (Class<?> type = types.poll(); type != null; type = types.poll()) {
            if (listed.test(type.getSimpleName())) {
                return type.getSimpleName();
            }
            if (type.getSuperclass() != null) {
                types.add(type.getSuperclass());
            }
            types.addAll(List.of(type.getInterfaces()));
        }
        return null;
    }

    public static Class<?> classOf(Object aCase) {
        return aCase instanceof Class<?> type
                ? type
                : aCase instanceof Enum<?> constant ? constant.getDeclaringClass() : aCase.getClass();
    }

    /** As it is written in {@code on}. */
    public static String source(Object aCase) {
        return aCase instanceof Class
                ? nameOf(aCase) + ".class"
                : aCase instanceof Enum ? classOf(aCase).getSimpleName() + "." + nameOf(aCase) : nameOf(aCase);
    }
}
