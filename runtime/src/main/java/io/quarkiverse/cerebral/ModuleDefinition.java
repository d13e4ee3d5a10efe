package io.quarkiverse.cerebral;

import io.quarkiverse.cerebral.runtime.tree.spec.Described;
import io.quarkiverse.cerebral.runtime.tree.spec.ModuleSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.ParameterizedTypes;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A module built in code: for factories, {@link Cerebral#addModule} and tests. Return one from a method annotated with
 * {@link CerebralModule} to register it.
 *
 * <p>Each method changes this definition and returns it, so build it on one thread. Afterwards any number of apps can be made
 * from it, and none affects another. No argument may be null. A name that is empty, holds a dot or is given twice is an
 * {@link IllegalArgumentException}.
 */
public final class ModuleDefinition extends Described<ModuleSpec> {

    /** Builds a module for the place where it is mounted. */
    @FunctionalInterface
    public interface Factory {
        /**
         * Builds the module.
         *
         * @param name the last segment of the path
         * @param path the dotted path; empty for the root
         * @param app the caller's app, for use in actions and providers; not while the module is being built
         */
        ModuleDefinition create(String name, String path, Cerebral app);
    }

    /** Something that another part of the extension adds to a module, such as routes. */
    public interface Feature {}

    private ModuleDefinition() {
        super(new ModuleSpec());
    }

    /** An empty module. */
    public static ModuleDefinition create() {
        return new ModuleDefinition();
    }

    /** A module that the factory builds each time it is mounted. What is added to the result is added to each of those. */
    public static ModuleDefinition from(Factory factory) {
        ModuleDefinition definition = create();
        Specs.of(definition).factory = Objects.requireNonNull(factory, "factory");
        return definition;
    }

    /** As {@link CerebralModule#scope()}. */
    public ModuleDefinition scope(Scope scope) {
        Specs.of(this).scope = scope;
        return this;
    }

    /** As {@link InitialState}. */
    public ModuleDefinition state(Object initial) {
        Specs.of(this).state = Objects.requireNonNull(initial, "initial");
        return this;
    }

    /** As {@link CerebralModule#key()}. */
    public ModuleDefinition key(String prop) {
        Specs.of(this).key = checked("key", prop);
        return this;
    }

    /** As {@link InitialState} with a key. */
    public <K, S> ModuleDefinition state(Class<K> key, Class<S> state, Function<? super K, ? extends S> initial) {
        Objects.requireNonNull(initial, "initial");
        Class<?> boxed = ParameterizedTypes.raw(ParameterizedTypes.boxed(key));
        @SuppressWarnings("unchecked") // The key is converted to that class.
        ModuleSpec.KeyedState loader = new ModuleSpec.KeyedState(boxed, given -> initial.apply((K) given));
        Specs.of(this).keyedState = loader;
        Specs.of(this).declaredStateType = state;
        return this;
    }

    /** As {@link Signal}. */
    public ModuleDefinition signal(String name, Sequence sequence) {
        return signal(name, void.class, sequence);
    }

    /** As {@link Signal} with declared props. */
    public ModuleDefinition signal(String name, Class<?> props, Sequence sequence) {
        return add(
                Specs.of(this).signals,
                "signal",
                name,
                new ModuleSpec.SignalSpec(Specs.of(sequence), props == void.class ? null : props, new HashMap<>()));
    }

    /** Lets clients start these signals of the module, as {@link Signal#exposed()} does. */
    public ModuleDefinition expose(String... signals) {
        Specs.of(this).exposed.addAll(List.of(signals));
        return this;
    }

    /** As {@link Computed}. */
    public ModuleDefinition computed(String name, Function<StateReader, ? extends @Nullable Object> function) {
        return add(Specs.of(this).computeds, "computed value", name, function);
    }

    /** Marks these computed values or state keys of the module as {@link ServerOnly}. */
    public ModuleDefinition serverOnly(String... names) {
        Specs.of(this).serverOnly.addAll(List.of(names));
        return this;
    }

    /** As {@link Reaction}. */
    public ModuleDefinition reaction(String name, Step.Effect reaction, Tag<?>... watched) {
        Specs.of(this)
                .reactions
                .add(new ModuleSpec.ReactionSpec(
                        name, Arrays.stream(watched).map(Specs::of).toList(), reaction));
        return this;
    }

    /** As {@link Catch}. */
    public ModuleDefinition onError(Class<? extends Throwable> type, Step... handler) {
        Specs.of(this).catches.add(new StepSpec.Catch(type, Sequence.group(StepSpec.Kind.SEQUENCE, null, handler)));
        return this;
    }

    /** Mounts a child module. */
    public ModuleDefinition module(String name, ModuleDefinition child) {
        return add(Specs.of(this).modules, "module", name, Specs.of(child));
    }

    /**
     * Offers a provider to every action of the app. The function is called when an action asks for it, with that action's
     * context. If the type is an interface, its calls show in the debugger and can be mocked.
     */
    public <T> ModuleDefinition provider(String name, Class<T> type, Function<ActionContext, ? extends T> provider) {
        Specs.of(this).providers.add(new ModuleSpec.ProviderSpec(checked("provider", name), type, provider));
        return this;
    }

    /** Runs the hook before every action of the app. */
    public ModuleDefinition hook(ActionHook hook) {
        Specs.of(this).hooks.add(hook);
        return this;
    }

    /** Adds a feature, such as routes. */
    public ModuleDefinition with(Feature feature) {
        Specs.of(this).features.add(feature);
        return this;
    }

    /**
     * Says how stored state of this module becomes that of {@code version}, counted from 1. State that was stored under a
     * lower version passes through each later migration in order. The function may be called more than once.
     */
    public ModuleDefinition migration(int version, UnaryOperator<Map<String, @Nullable Object>> migration) {
        if (version < 1 || Specs.of(this).migrations.putIfAbsent(version, migration) != null) {
            throw new IllegalArgumentException(
                    "A migration needs a version of its own, from 1 up, but has " + version + ".");
        }
        return this;
    }

    private <T> ModuleDefinition add(Map<String, T> members, String kind, String name, T member) {
        if (members.putIfAbsent(checked(kind, name), Objects.requireNonNull(member, kind)) != null) {
            throw new IllegalArgumentException("The " + kind + " \"" + name + "\" is declared twice.");
        }
        return this;
    }

    private static String checked(String kind, String name) {
        if (name.isEmpty() || name.contains(".")) {
            throw new IllegalArgumentException(
                    "The name of a " + kind + " must not be empty or hold a dot, but is \"" + name + "\".");
        }
        return name.intern();
    }
}
