package io.quarkiverse.cerebral.runtime.tree.spec;

import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A module as it was written. Types of the public API stand here as {@code Object}, since this package lies below it. */
public final class ModuleSpec {

    /**
     * One signal.
     *
     * @param attachments what other parts of the extension know about the signal, by class
     */
    public record SignalSpec(StepSpec sequence, @Nullable Class<?> props, Map<Class<?>, Object> attachments) {}

    /**
     * One reaction.
     *
     * @param effect an effect, or the {@link MethodSpec} of a plain method
     */
    public record ReactionSpec(String name, List<TagSpec> watched, Object effect) {}

    /**
     * One provider.
     *
     * @param factory a function of the action's context
     */
    public record ProviderSpec(String name, Class<?> type, Object factory) {}

    /** The initial state of a keyed module, as a function of the key. Its type is {@link #declaredStateType}. */
    public record KeyedState(Class<?> keyType, Function<Object, ? extends @Nullable Object> function) {}

    /** The prop that names the instance; null unless the module is keyed. */
    public @Nullable String key;

    public @Nullable KeyedState keyedState;

    public @Nullable Object factory;
    public @Nullable Enum<?> scope;
    public @Nullable Object state;

    /** The result type of the {@code @InitialState} method. See {@link #stateType()}. */
    public @Nullable Type declaredStateType;

    public final Map<String, SignalSpec> signals = new LinkedHashMap<>();
    public final Set<String> exposed = new LinkedHashSet<>();

    /** Each is a function of a reader, or the {@link MethodSpec} of a plain method. */
    public final Map<String, Object> computeds = new LinkedHashMap<>();

    /** Declared result types, so that server-only parts of a computed record are known before it ever ran. */
    public final Map<String, Type> computedTypes = new HashMap<>();

    public final Set<String> serverOnly = new LinkedHashSet<>();
    public final List<ReactionSpec> reactions = new ArrayList<>();
    public final List<StepSpec.Catch> catches = new ArrayList<>();
    public final Map<String, ModuleSpec> modules = new LinkedHashMap<>();
    public final List<ProviderSpec> providers = new ArrayList<>();
    public final List<Object> hooks = new ArrayList<>();
    public final List<Object> features = new ArrayList<>();
    public final NavigableMap<Integer, UnaryOperator<Map<String, @Nullable Object>>> migrations = new TreeMap<>();

    /** What other parts of the extension know about the module, by class. */
    public final Map<Class<?>, Object> attachments = new HashMap<>();

    /** The type of the module's own state: as declared, else that of the first value; {@code Object} for none or a bare map. */
    public Type stateType() {
        if (declaredStateType != null && declaredStateType != Object.class) {
            return declaredStateType;
        }
        return state == null || state instanceof Map ? Object.class : state.getClass();
    }

    /** The record or bean by which accessor tags and parameters find the module; null if its state is a map, or none. */
    public @Nullable Class<?> stateClass() {
        Class<?> type = ParameterizedTypes.raw(stateType());
        return type == Object.class || Map.class.isAssignableFrom(type) ? null : type;
    }

    /** Takes on all that the other holds, apart from its factory. Where both have a name, the other wins. */
    public void addAll(ModuleSpec other) {
        scope = other.scope != null ? other.scope : scope;
        boolean replacesState = other.state != null || other.keyedState != null;
        declaredStateType = replacesState ? other.declaredStateType : declaredStateType;
        keyedState = replacesState ? other.keyedState : keyedState;
        key = other.key != null ? other.key : key;
        state = replacesState ? other.state : state;
        signals.putAll(other.signals);
        computeds.putAll(other.computeds);
        computedTypes.putAll(other.computedTypes);
        modules.putAll(other.modules);
        migrations.putAll(other.migrations);
        attachments.putAll(other.attachments);
        exposed.addAll(other.exposed);
        serverOnly.addAll(other.serverOnly);
        reactions.addAll(other.reactions);
        catches.addAll(other.catches);
        providers.addAll(other.providers);
        hooks.addAll(other.hooks);
        features.addAll(other.features);
    }
}
