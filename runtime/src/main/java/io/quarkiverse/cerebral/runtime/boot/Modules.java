package io.quarkiverse.cerebral.runtime.boot;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Operators;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.Tags;
import io.quarkiverse.cerebral.runtime.boot.ModuleModel.Details;
import io.quarkiverse.cerebral.runtime.boot.ModuleModel.Member;
import io.quarkiverse.cerebral.runtime.boot.ModuleModel.Role;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkus.arc.Arc;
import io.quarkus.arc.ArcContainer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The modules that the build found. */
public final class Modules {

    private final List<ModuleModel> models;
    private final List<Invoker> invokers;

    /** @param models parents before their children */
    Modules(List<ModuleModel> models, List<Invoker> invokers) {
        this.models = models;
        this.invokers = invokers;
    }

    /** Where the module at this path is declared, or else the producer that it comes from. */
    public @Nullable Source source(String path) {
        Source found = null;
        for (ModuleModel model : models) {
            boolean below = model.path().isEmpty() || path.startsWith(model.path() + ".");
            if (model.path().equals(path) || (below && model.producer() != null)) {
                found = new Source(model.className(), model.producer());
            }
        }
        return found;
    }

    /** Where the signal is declared, or else its module. */
    public @Nullable Source signalSource(String signal) {
        int dot = signal.lastIndexOf('.');
        String path = signal.substring(0, Math.max(dot, 0));
        return models.stream()
                .filter(model -> model.path().equals(path))
                .flatMap(model -> model.members().stream())
                .filter(member -> member.role() == Role.SIGNAL && member.name().equals(signal.substring(dot + 1)))
                .findFirst()
                .map(member -> new Source(member.owner(), member.name()))
                .orElseGet(() -> source(path));
    }

    /** Calls the modules' declaring methods and joins the results into one tree, without those that failed. */
    ModuleDefinition define(Failures failures) {
        Map<String, ModuleDefinition> byPath = new HashMap<>();
        for (ModuleModel model : models) {
            try {
                mount(byPath, model.path(), define(model, failures));
            } catch (RuntimeException e) {
                failures.add(new Source(model.className(), model.producer()), e);
            }
        }
        return at(byPath, "");
    }

    private static void mount(Map<String, ModuleDefinition> byPath, String path, ModuleDefinition module) {
        byPath.put(path, module);
        if (!path.isEmpty()) {
            int dot = path.lastIndexOf('.');
            at(byPath, path.substring(0, Math.max(dot, 0))).module(path.substring(dot + 1), module);
        }
    }

    /** A parent that nobody declares is an empty module. */
    private static ModuleDefinition at(Map<String, ModuleDefinition> byPath, String path) {
        ModuleDefinition module = byPath.get(path);
        if (module == null) {
            module = ModuleDefinition.create();
            mount(byPath, path, module);
        }
        return module;
    }

    private ModuleDefinition define(ModuleModel model, Failures failures) {
        ArcContainer container = Arc.container();
        Object bean = notNull(container.instance(container.bean(model.bean())).get());
        // A produced definition may be mounted twice, so children and scope go on a wrapper.
        ModuleDefinition module = model.producer() == null
                ? ModuleDefinition.create()
                : ModuleDefinition.from((name, path, app) -> (ModuleDefinition) bean);
        if (model.scope() != null) {
            module.scope(model.scope());
        }
        for (Member member : model.members()) {
            try {
                add(module, member, bean);
            } catch (Exception e) {
                failures.add(new Source(member.owner(), member.name()), e);
                if (member.role() == Role.SIGNAL) {
                    // Or each step that runs it would be reported too.
                    module.signal(member.name(), Operators.sequence());
                }
            }
        }
        return module;
    }

    private void add(ModuleDefinition module, Member member, Object bean) throws ReflectiveOperationException {
        Invoker invoker = invokers.get(member.invoker());
        int number = member.number();
        String name = member.name();
        Details details = Objects.requireNonNullElse(member.details(), Details.NONE);
        switch (member.role()) {
            case INITIAL_STATE -> module.state(notNull(invoker.invoke(number, bean, null)));
            case SIGNAL -> {
                module.signal(name, load(details.type()), (Sequence) notNull(invoker.invoke(number, bean, null)));
                if (details.exposed()) {
                    module.expose(name);
                }
            }
            case COMPUTED -> {
                module.computed(name, reader -> invoker.invoke(number, bean, reader));
                Specs.of(module)
                        .computedTypes
                        .put(
                                name,
                                load(member.owner())
                                        .getDeclaredMethod(name, StateReader.class)
                                        .getGenericReturnType());
                if (details.serverOnly()) {
                    module.serverOnly(name);
                }
            }
            case REACTION -> module.reaction(name, context -> invoker.invoke(number, bean, context), watched(details));
            case MIGRATION ->
                module.migration(details.version(), stored -> asState(invoker.invoke(number, bean, stored)));
            case CATCH ->
                module.onError(load(details.type()).asSubclass(Throwable.class), (Sequence)
                        notNull(invoker.invoke(number, bean, null)));
        }
    }

    @SuppressWarnings("unchecked") // The build checked the signature.
    private static Map<String, @Nullable Object> asState(@Nullable Object migrated) {
        return (Map<String, @Nullable Object>) Objects.requireNonNull(migrated, "A @Migration method returned null.");
    }

    private static Tag<?>[] watched(Details details) {
        return Stream.concat(
                        details.watchedInModule().stream().map(Tags::moduleState),
                        details.watchedFromRoot().stream().map(Tags::state))
                .toArray(Tag<?>[]::new);
    }

    static Class<?> load(@Nullable String name) {
        try {
            return name == null
                    ? void.class
                    : Class.forName(name, false, Thread.currentThread().getContextClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("The class " + name + " was there at build time, but is missing now.", e);
        }
    }

    private static Object notNull(@Nullable Object result) {
        if (result == null) {
            throw new IllegalArgumentException("It returned null. Return a value, even an empty one.");
        }
        return result;
    }

    /** The declaring methods that threw or returned null. */
    static final class Failures {

        private final List<String> lines = new ArrayList<>();
        private final List<Exception> causes = new ArrayList<>();

        void add(Source place, Exception cause) {
            lines.add(place + ": " + (cause instanceof IllegalArgumentException ? cause.getMessage() : cause));
            causes.add(cause);
        }

        List<String> lines() {
            return lines;
        }

        /** One failure for all the mistakes of a start, with the stack traces of these. */
        IllegalStateException report(List<String> mistakes) {
            var failure = new IllegalStateException(MistakeReport.of(mistakes));
            causes.forEach(failure::addSuppressed);
            return failure;
        }
    }
}
