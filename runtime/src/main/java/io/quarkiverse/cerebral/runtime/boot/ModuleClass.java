package io.quarkiverse.cerebral.runtime.boot;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.runtime.tree.spec.ParameterizedTypes;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A class with {@code @CerebralModule} and its one instance, for those who read its annotations.
 *
 * @param type the class, of which the instance may be a proxy or subclass
 * @param sourceOrder the names of a class's methods as they are written, which reflection does not keep
 */
public record ModuleClass(Class<?> type, Object instance, Function<Class<?>, List<String>> sourceOrder) {

    /** The annotation of the class, or else of its nearest superclass that has one. */
    public <A extends Annotation> @Nullable A annotation(Class<A> annotation) {
        return hierarchy().stream()
                .map(owner -> owner.getDeclaredAnnotation(annotation))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    public CerebralModule declaration() {
        CerebralModule declared = annotation(CerebralModule.class);
        if (declared == null) {
            throw new IllegalArgumentException(
                    instance + " is no module. Give an instance of a @CerebralModule class.");
        }
        return declared;
    }

    public String path() {
        return declaration().value();
    }

    /** The full name of the signal that a method declares. */
    public String signalName(Method method) {
        return path().isEmpty() ? method.getName() : path() + "." + method.getName();
    }

    /** The methods with one of these annotations, inherited ones last. An annotated override replaces what it overrides. */
    public List<Method> methodsWith(List<Class<? extends Annotation>> annotations) {
        List<Method> methods = new ArrayList<>();
        Set<List<?>> seen = new HashSet<>();
        for (Class<?> owner : hierarchy()) {
            List<String> order = sourceOrder.apply(owner);
            Arrays.stream(owner.getDeclaredMethods())
                    // The compiler copies annotations to bridge methods.
                    .filter(method -> !method.isSynthetic())
                    .filter(method -> annotations.stream().anyMatch(method::isAnnotationPresent))
                    .sorted(Comparator.comparingInt(method -> order.indexOf(method.getName())))
                    .filter(method -> seen.add(signature(method)))
                    .forEach(methods::add);
        }
        methods.forEach(method -> method.setAccessible(true));
        return methods;
    }

    private List<?> signature(Method method) {
        return List.of(
                method.getName(),
                Arrays.stream(method.getGenericParameterTypes())
                        .map(parameter -> ParameterizedTypes.raw(resolve(parameter, method)))
                        .toList());
    }

    /** A type in the signature of a method, which a generic base class may declare. */
    Type resolve(Type declared, Method method) {
        return ParameterizedTypes.resolve(declared, method.getDeclaringClass(), type);
    }

    /** The class, its superclasses, and then their interfaces. */
    private List<Class<?>> hierarchy() {
        List<Class<?>> types = new ArrayList<>();
        for (Class<?> owner = type; owner != null && owner != Object.class; owner = owner.getSuperclass()) {
            types.add(owner);
        }
        for (int i = 0; i < types.size(); i++) {
            for (Class<?> implemented : types.get(i).getInterfaces()) {
                if (!types.contains(implemented) && !implemented.getName().startsWith("java.")) {
                    types.add(implemented);
                }
            }
        }
        return types;
    }
}
