package io.quarkiverse.cerebral.runtime.boot;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.Catch;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Computed;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Migration;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Operators;
import io.quarkiverse.cerebral.Reaction;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.runtime.tree.spec.MethodSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.ModuleSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.ParameterizedTypes;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the annotations of modules and joins them into one tree of definitions, for the application and the test kit. */
public final class AnnotatedModules {

    private static final List<Class<? extends Annotation>> ROLES =
            List.of(InitialState.class, Signal.class, Computed.class, Reaction.class, Catch.class, Migration.class);

    private final Map<String, ModuleDefinition> byPath = new HashMap<>();
    private final Map<String, DeclarationSite> signalSources = new HashMap<>();
    private final BiConsumer<DeclarationSite, Throwable> failures;

    /** Each method that throws or is wrong is reported to {@code failures}, and left out. */
    public AnnotatedModules(BiConsumer<DeclarationSite, Throwable> failures) {
        this.failures = failures;
    }

    public ModuleDefinition root() {
        return at("");
    }

    /** Where each signal is declared, by its full name. */
    Map<String, DeclarationSite> signalSources() {
        return signalSources;
    }

    /** Calls the module's declaring methods, and mounts it. Parents must come before their children. */
    public void add(ModuleClass declared) {
        ModuleDefinition module = ModuleDefinition.create();
        CerebralModule annotation = declared.declaration();
        if (annotation.scope() != Scope.REQUEST) {
            module.scope(annotation.scope());
        }
        if (!annotation.key().isEmpty()) {
            module.key(annotation.key());
        }
        for (Method method : declared.methodsWith(ROLES)) {
            try {
                add(module, declared, method);
            } catch (Exception | LinkageError e) {
                failures.accept(DeclarationSite.of(method), e);
                if (method.isAnnotationPresent(Signal.class)) {
                    // Or each step that runs it would be reported too.
                    Specs.of(module)
                            .signals
                            .putIfAbsent(
                                    method.getName(),
                                    new ModuleSpec.SignalSpec(Specs.of(Operators.sequence()), null, new HashMap<>()));
                }
            }
        }
        mount(annotation.value(), module);
    }

    void mount(String path, ModuleDefinition module) {
        if (byPath.putIfAbsent(path, module) != null) {
            throw new IllegalArgumentException("Two modules are named \"" + path + "\".");
        }
        if (!path.isEmpty()) {
            int dot = path.lastIndexOf('.');
            at(path.substring(0, Math.max(dot, 0))).module(path.substring(dot + 1), module);
        }
    }

    /** A parent that nobody declares is an empty module. */
    private ModuleDefinition at(String path) {
        ModuleDefinition module = byPath.get(path);
        if (module == null) {
            module = ModuleDefinition.create();
            mount(path, module);
        }
        return module;
    }

    private void add(ModuleDefinition module, ModuleClass declared, Method method) {
        if (method.isAnnotationPresent(InitialState.class)) {
            addState(module, declared, method);
        }
        if (method.isAnnotationPresent(Signal.class)) {
            signalSources.put(declared.signalName(method), DeclarationSite.of(method));
            addSignal(module, declared, method);
        }
        if (method.isAnnotationPresent(Computed.class)) {
            addComputed(module, declared, method);
        }
        if (method.isAnnotationPresent(Reaction.class)) {
            addReaction(module, declared, method);
        }
        if (method.isAnnotationPresent(Catch.class)) {
            module.onError(method.getAnnotation(Catch.class).value(), declaredBy(declared, method, Sequence.class));
        }
        if (method.isAnnotationPresent(Migration.class)) {
            module.migration(
                    method.getAnnotation(Migration.class).value(),
                    stored -> asState(MethodSpec.invoke(method, declared.instance(), stored)));
        }
    }

    private static void addState(ModuleDefinition module, ModuleClass declared, Method method) {
        Specs.of(module).declaredStateType = declared.resolve(method.getGenericReturnType(), method);
        if (method.getParameterCount() != 1) {
            module.state(declaredBy(declared, method, Object.class));
            return;
        }
        MethodSpec initial = MethodSpec.of(method, declared.instance());
        Specs.of(module).keyedState = new ModuleSpec.KeyedState(
                ParameterizedTypes.raw(ParameterizedTypes.boxed(initial.parameters.get(0))),
                key -> initial.invoke(new Object[] {key}));
    }

    private static void addSignal(ModuleDefinition module, ModuleClass declared, Method method) {
        Signal signal = method.getAnnotation(Signal.class);
        String name = method.getName();
        if (Step.class.isAssignableFrom(method.getReturnType())) {
            module.signal(name, signal.props(), declaredBy(declared, method, Sequence.class));
        } else {
            MethodSpec plain = MethodSpec.of(method, declared.instance());
            Sequence steps = Operators.sequence();
            Specs.of(steps).children = List.of(plain.asStep());
            module.signal(name, signal.props(), steps);
            Objects.requireNonNull(Specs.of(module).signals.get(name))
                    .attachments()
                    .put(MethodSpec.class, plain);
        }
        if (signal.exposed()) {
            module.expose(name);
        }
    }

    private static void addComputed(ModuleDefinition module, ModuleClass declared, Method method) {
        String name = method.getName();
        Object instance = declared.instance();
        module.computed(name, reader -> MethodSpec.invoke(method, instance, reader));
        ModuleSpec spec = Specs.of(module);
        if (!takesOnly(method, StateReader.class)) {
            spec.computeds.put(name, MethodSpec.of(method, instance));
        }
        spec.computedTypes.put(name, declared.resolve(method.getGenericReturnType(), method));
        if (method.isAnnotationPresent(ServerOnly.class)) {
            module.serverOnly(name);
        }
    }

    private static void addReaction(ModuleDefinition module, ModuleClass declared, Method method) {
        Reaction reaction = method.getAnnotation(Reaction.class);
        List<TagSpec> watched = Stream.concat(
                        Arrays.stream(reaction.value()).map(path -> TagSpec.parse(TagSpec.Kind.MODULE_STATE, path)),
                        Arrays.stream(reaction.state()).map(path -> TagSpec.parse(TagSpec.Kind.STATE, path)))
                .toList();
        Object instance = declared.instance();
        boolean nothing = method.getReturnType() == void.class;
        Object body;
        if (nothing && method.getParameterCount() == 0) {
            body = (Step.Effect) context -> MethodSpec.invoke(method, instance);
        } else if (nothing && (takesOnly(method, StateReader.class) || takesOnly(method, ActionContext.class))) {
            body = (Step.Effect) context -> MethodSpec.invoke(method, instance, context);
        } else {
            body = MethodSpec.of(method, instance);
        }
        Specs.of(module).reactions.add(new ModuleSpec.ReactionSpec(method.getName(), watched, body));
    }

    private static boolean takesOnly(Method method, Class<?> parameter) {
        return method.getParameterCount() == 1 && method.getParameterTypes()[0] == parameter;
    }

    /** The result of a method that is called once, to declare something. */
    private static <T> T declaredBy(ModuleClass declared, Method method, Class<T> type) {
        if (method.getParameterCount() > 0) {
            throw new IllegalArgumentException("It is called once, at start-up, so it cannot take parameters.");
        }
        Object result = MethodSpec.invoke(method, declared.instance());
        if (result == null) {
            throw new IllegalArgumentException("It returned null. Return a value, even an empty one.");
        }
        if (!type.isInstance(result)) {
            throw new IllegalArgumentException("It must return a " + type.getSimpleName() + ", but returned a "
                    + result.getClass().getSimpleName() + ".");
        }
        return type.cast(result);
    }

    @SuppressWarnings("unchecked") // The build checked the signature.
    private static Map<String, @Nullable Object> asState(@Nullable Object migrated) {
        return (Map<String, @Nullable Object>) Objects.requireNonNull(migrated, "A @Migration method returned null.");
    }
}
