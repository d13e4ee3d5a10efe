package io.quarkiverse.cerebral.runtime.tree.spec;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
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

    public record ReactionSpec(String name, List<TagSpec> watched, Object effect) {}

    /**
     * One provider.
     *
     * @param factory a function of the action's context
     */
    public record ProviderSpec(String name, Class<?> type, Object factory) {}

    public @Nullable Object factory;
    public @Nullable Enum<?> scope;
    public @Nullable Object state;
    public final Map<String, SignalSpec> signals = new LinkedHashMap<>();
    public final Set<String> exposed = new LinkedHashSet<>();
    public final Map<String, Object> computeds = new LinkedHashMap<>();

    /** Declared result types, so that server-only parts of a computed record are known before it ever ran. */
    public final Map<String, java.lang.reflect.Type> computedTypes = new HashMap<>();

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

    /** Takes on all that the other holds, apart from its factory. Where both have a name, the other wins. */
    public void addAll(ModuleSpec other) {
        scope = other.scope != null ? other.scope : scope;
        state = other.state != null ? other.state : state;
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
