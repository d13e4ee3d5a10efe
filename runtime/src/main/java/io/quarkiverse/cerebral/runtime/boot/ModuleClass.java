package io.quarkiverse.cerebral.runtime.boot;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.runtime.tree.spec.ParameterizedTypes;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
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
        for (Class<?> owner : hierarchy()) {
            A found = owner.getDeclaredAnnotation(annotation);
            if (found != null) {
                return found;
            }
        }
        return null;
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
            List<Method> own = new ArrayList<>();
            for (Method method : owner.getDeclaredMethods()) {
                // The compiler copies annotations to bridge methods.
                if (!method.isSynthetic() && hasAny(method, annotations)) {
                    own.add(method);
                }
            }
            own.sort(Comparator.comparingInt(method -> order.indexOf(method.getName())));
            for (Method method : own) {
                if (seen.add(signature(method))) {
                    method.setAccessible(true);
                    methods.add(method);
                }
            }
        }
        return methods;
    }

    private static boolean hasAny(Method method, List<Class<? extends Annotation>> annotations) {
        for (Class<? extends Annotation> annotation : annotations) {
            if (method.isAnnotationPresent(annotation)) {
                return true;
            }
        }
        return false;
    }

    private List<?> signature(Method method) {
        List<Object> signature = new ArrayList<>(List.of(method.getName()));
        for (Type parameter : method.getGenericParameterTypes()) {
            signature.add(ParameterizedTypes.raw(resolve(parameter, method)));
        }
        return signature;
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
