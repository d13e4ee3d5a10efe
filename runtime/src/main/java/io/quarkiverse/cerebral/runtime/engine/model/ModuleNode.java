package io.quarkiverse.cerebral.runtime.engine.model;

import io.quarkiverse.cerebral.ActionHook;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.spec.ModuleSpec;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.types.Strictness;
import io.quarkiverse.cerebral.runtime.watch.ComputedValue;
import io.quarkiverse.cerebral.runtime.watch.Layout;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A module, compiled, with those below it. It never changes: adding a module gives an app a new root. */
public final class ModuleNode extends Layout {

    /** What belongs to the module alone. */
    record Own(
            ModuleSpec spec,
            Dict state,
            DeclaredType schema,
            Map<String, SignalModel> signals,
            Map<String, ComputedValue> computeds,
            List<ReactionModel> reactions,
            List<ErrorHandler> handlers,
            List<Provider> providers,
            Strictness strictness) {}

    private final Own own;
    private final Map<String, ModuleNode> children;
    private final DeclaredType schema;

    // Of this module and all below it.
    final List<ReactionModel> allReactions;
    final List<Provider> allProviders;
    final List<ActionHook> allHooks = new ArrayList<>();

    ModuleNode(Path path, Scope scope, Own own, Map<String, ModuleNode> children) {
        super(path, scope, children, own.computeds);
        this.own = own;
        this.children = Collections.unmodifiableMap(children);
        allReactions = new ArrayList<>(own.reactions);
        allProviders = new ArrayList<>(own.providers);
        own.spec.hooks.forEach(hook -> allHooks.add((ActionHook) hook));
        Map<String, DeclaredType> schemas = new LinkedHashMap<>();
        children.forEach((name, child) -> {
            allReactions.addAll(child.allReactions);
            allProviders.addAll(child.allProviders);
            allHooks.addAll(child.allHooks);
            schemas.put(name, child.isKeyed() ? DeclaredType.mapOf(child.schema) : child.schema);
        });
        schema = own.schema.withMembers(schemas, List.of(), scope != Scope.REQUEST);
    }

    /** The definition, for its features, migrations and attachments. */
    @Override
    public ModuleSpec spec() {
        return own.spec;
    }

    /** The shape of the state from here down, with child modules and computed values. */
    public DeclaredType schema() {
        return schema;
    }

    @Override
    public boolean isKeyed() {
        return own.spec.key != null && path().size() == 1;
    }

    /** On the root: whether one scope stores both paths, which in a keyed module may still be in different instances. */
    public boolean storesTogether(Path one, Path other) {
        return (isInKeyedModule(one) || isInKeyedModule(other))
                ? !one.isRoot() && other.startsWith(one.prefix(1))
                : scopeOf(one) == scopeOf(other);
    }

    @Override
    protected void foundNothing(Path read, Object reader) {
        String mistake = schema.mistake(read.segments());
        if (mistake != null) {
            own.strictness.report(reader + ", reading " + read, mistake);
        }
    }

    public Map<String, ModuleNode> children() {
        return children;
    }

    /** By their names within the module. */
    public Map<String, SignalModel> signals() {
        return own.signals;
    }

    public Map<String, ComputedValue> computeds() {
        return own.computeds;
    }

    public List<ReactionModel> reactions() {
        return own.reactions;
    }

    public List<ErrorHandler> handlers() {
        return own.handlers;
    }

    public List<Provider> providers() {
        return own.providers;
    }

    /** Of this module and all below it. */
    public List<ReactionModel> allReactions() {
        return allReactions;
    }

    public List<Provider> allProviders() {
        return allProviders;
    }

    public List<ActionHook> allHooks() {
        return allHooks;
    }

    /** This module and all below it, parents first. */
    public List<ModuleNode> all() {
        List<ModuleNode> all = new ArrayList<>(List.of(this));
        children.values().forEach(child -> all.addAll(child.all()));
        return all;
    }

    /** The module at a path below this one. */
    public @Nullable ModuleNode find(Path path) {
        ModuleNode node = this;
        for (int i = 0; i < path.size() && node != null; i++) {
            node = node.children.get(path.get(i));
        }
        return node;
    }

    /** The signal of a dotted name below this module. */
    public @Nullable SignalModel signal(String name) {
        int dot = name.lastIndexOf('.');
        ModuleNode module = dot < 0 ? this : dot == 0 ? null : find(Path.parse(name.substring(0, dot)));
        return module == null ? null : module.own.signals.get(name.substring(dot + 1));
    }

    /** The first state of this module and those below it, as far as it lies in the given scope and in no instance below. */
    public Dict initialState(Scope wanted) {
        Dict state = scope() == wanted ? own.state : Dict.EMPTY;
        for (Map.Entry<String, ModuleNode> child : children.entrySet()) {
            if (child.getValue().scope() == wanted && !child.getValue().isKeyed()) {
                state = state.with(child.getKey(), child.getValue().initialState(wanted));
            }
        }
        return state;
    }

    /** A copy with a module put at a path whose parent exists, or with null removed from there. */
    public ModuleNode with(Path target, @Nullable ModuleNode module) {
        String name = target.get(path().size());
        Map<String, ModuleNode> changed = new LinkedHashMap<>(children);
        if (target.size() > path().size() + 1) {
            changed.put(name, Objects.requireNonNull(children.get(name)).with(target, module));
        } else if (module == null) {
            changed.remove(name);
        } else {
            changed.put(name, module);
        }
        return new ModuleNode(path(), scope(), own, changed);
    }

    /** A value for this module's place without the keys at which computed values stand. */
    public @Nullable Object storable(@Nullable Object value, @Nullable Object before, boolean isRecord) {
        if (!(value instanceof Dict state)) {
            return value;
        }
        for (String name : own.computeds.keySet()) {
            state = state.without(name);
        }
        for (Map.Entry<String, ModuleNode> child : children.entrySet()) {
            Object given = state.find(child.getKey());
            Object present = Values.child(before, child.getKey());
            // A record has no place for the children, so it says nothing about them.
            boolean kept = given == Values.ABSENT && (isRecord || own.spec.stateClass() != null);
            state = state.with(child.getKey(), kept ? present : child.getValue().storable(given, present, false));
        }
        return state;
    }

    @Override
    public String toString() {
        return label(path());
    }

    static String label(Path path) {
        return path.isRoot() ? "The root module" : path.toString();
    }
}
