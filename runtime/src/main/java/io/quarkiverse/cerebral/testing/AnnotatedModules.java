package io.quarkiverse.cerebral.testing;

import io.quarkiverse.cerebral.Catch;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Computed;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Reaction;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.Tags;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads annotated modules by reflection, for tests that have no build step to do it. */
final class AnnotatedModules {

    private final Map<String, ModuleDefinition> byPath = new HashMap<>();

    private AnnotatedModules() {}

    static ModuleDefinition define(List<Object> modules) {
        AnnotatedModules tree = new AnnotatedModules();
        modules.stream()
                .sorted(Comparator.comparing(module -> declared(module).value()))
                .forEach(tree::add);
        return tree.at("");
    }

    private static CerebralModule declared(Object module) {
        for (Class<?> type = module.getClass(); type != null; type = type.getSuperclass()) {
            if (type.isAnnotationPresent(CerebralModule.class)) {
                return type.getAnnotation(CerebralModule.class);
            }
        }
        throw new IllegalArgumentException(module + " is no module. Give an instance of a @CerebralModule class.");
    }

    private void add(Object instance) {
        CerebralModule declared = declared(instance);
        if (byPath.containsKey(declared.value())) {
            throw new IllegalArgumentException("Two modules are named \"" + declared.value() + "\".");
        }
        ModuleDefinition module = at(declared.value());
        if (declared.scope() != Scope.REQUEST) {
            module.scope(declared.scope());
        }
        DeclaredMethods.of(instance.getClass()).forEach(method -> add(module, instance, method));
        AnnotatedRouteMethods.of(instance, declared.value()).forEach(at("")::with);
    }

    /** A parent that nobody declares is an empty module. */
    private ModuleDefinition at(String path) {
        ModuleDefinition module = byPath.get(path);
        if (module == null) {
            module = ModuleDefinition.create();
            byPath.put(path, module);
            if (!path.isEmpty()) {
                int dot = path.lastIndexOf('.');
                at(path.substring(0, Math.max(dot, 0))).module(path.substring(dot + 1), module);
            }
        }
        return module;
    }

    private static void add(ModuleDefinition module, Object instance, Method method) {
        String name = method.getName();
        if (method.isAnnotationPresent(InitialState.class)) {
            module.state(result(instance, method, Object.class));
        }
        Signal signal = method.getAnnotation(Signal.class);
        if (signal != null) {
            module.signal(name, signal.props(), result(instance, method, Sequence.class));
            if (signal.exposed()) {
                module.expose(name);
            }
        }
        if (method.isAnnotationPresent(Computed.class)) {
            module.computed(name, reader -> call(instance, method, reader));
            Specs.of(module).computedTypes.put(name, method.getGenericReturnType());
            if (method.isAnnotationPresent(ServerOnly.class)) {
                module.serverOnly(name);
            }
        }
        Reaction reaction = method.getAnnotation(Reaction.class);
        if (reaction != null) {
            Tag<?>[] watched = Stream.concat(
                            Arrays.stream(reaction.value()).map(Tags::moduleState),
                            Arrays.stream(reaction.state()).map(Tags::state))
                    .toArray(Tag<?>[]::new);
            module.reaction(name, context -> call(instance, method, context), watched);
        }
        Catch handler = method.getAnnotation(Catch.class);
        if (handler != null) {
            module.onError(handler.value(), result(instance, method, Sequence.class));
        }
    }

    private static <T> T result(Object instance, Method method, Class<T> type) {
        Object result = method.getParameterCount() == 0 ? call(instance, method, null) : null;
        if (result == null || !type.isInstance(result)) {
            throw new IllegalArgumentException(method.getDeclaringClass().getSimpleName() + "." + method.getName()
                    + " must take nothing and return a " + type.getSimpleName() + ", never null.");
        }
        return type.cast(result);
    }

    static @Nullable Object call(Object instance, Method method, @Nullable Object argument) {
        try {
            method.setAccessible(true);
            return method.getParameterCount() == 0 ? method.invoke(instance) : method.invoke(instance, argument);
        } catch (InvocationTargetException e) {
            throw AnnotatedModules.<RuntimeException>unwrapped(e);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A checked exception must reach handlers under its own type, as it does in an application. */
    @SuppressWarnings("unchecked")
    private static <E extends Throwable> RuntimeException unwrapped(InvocationTargetException wrapper) throws E {
        throw (E) wrapper.getTargetException();
    }
}
