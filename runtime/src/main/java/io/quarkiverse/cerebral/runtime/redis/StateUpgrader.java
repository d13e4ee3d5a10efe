package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.keyed.KeyedModule;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Edits;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.types.Converter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Brings a scope that another release stored into line with the running code, by migrations and new initial values.
 */
final class StateUpgrader {

    record Module(Path path, NavigableMap<Integer, UnaryOperator<Map<String, @Nullable Object>>> migrations) {

        long version() {
            return migrations.isEmpty() ? 0 : migrations.lastKey();
        }
    }

    private final List<Module> modules;
    private final Converter converter;
    private final StoredSnapshot initial;

    /** Parents come before their children. */
    private StateUpgrader(Dict initialState, Dict declared, List<Module> modules, Converter converter) {
        this.modules = modules;
        this.converter = converter;
        Dict versions = Dict.EMPTY;
        for (Module module : modules) {
            if (module.version() > 0) {
                versions = versions.with(module.path().toString(), module.version());
            }
        }
        initial = new StoredSnapshot(initialState, declared, versions);
    }

    static StateUpgrader of(Engine engine, Scope scope) {
        Stream<ModuleNode> modules = engine.modules().all().stream()
                .filter(module -> module.scope() == scope && !engine.modules().isInKeyedModule(module.path()));
        return of(engine, modules, engine.initialState(scope), engine.initialState(scope));
    }

    /** If each instance has an initial state of its own, this serves only for {@link #isCurrent} until it is given that. */
    static StateUpgrader of(Engine engine, KeyedModule module) {
        Dict initial = Dict.of(module.name(), Objects.requireNonNullElse(module.constantState(), Dict.EMPTY));
        return of(engine, module.node().all().stream(), initial, Dict.of(module.name(), module.declaredKeys()));
    }

    private static StateUpgrader of(Engine engine, Stream<ModuleNode> nodes, Dict initial, Dict declaring) {
        List<Module> modules = nodes.map(module -> new Module(module.path(), module.spec().migrations))
                .toList();
        return new StateUpgrader(initial, keys(declaring), modules, engine.converter());
    }

    StateUpgrader withInitialState(Dict state) {
        return new StateUpgrader(state, initial.declared(), modules, converter);
    }

    /** Whether the snapshot needs neither a migration nor any initial value. */
    boolean isCurrent(StoredSnapshot stored) {
        return covers(stored.declared(), initial.declared())
                && modules.stream().allMatch(module -> versionIn(stored, module) == module.version());
    }

    private static long versionIn(StoredSnapshot stored, Module module) {
        return stored.versions().get(module.path().toString()) instanceof Long number ? number : 0;
    }

    StoredSnapshot initial() {
        return initial;
    }

    /** Returns null if the state is as this release would have stored it. */
    @Nullable
    StoredSnapshot upgrade(StoredSnapshot stored) {
        if (isCurrent(stored)) {
            return null;
        }
        StoredSnapshot migrated = stored;
        for (Module module : modules) {
            migrated = migrate(migrated, module);
        }
        return new StoredSnapshot(
                fill(migrated.state(), initial.state(), migrated.declared()),
                initial.declared().over(migrated.declared()),
                migrated.versions());
    }

    /** Saves each of many sessions from holding its own copy of what they all have in common. */
    StoredSnapshot shared(StoredSnapshot stored) {
        return stored.declared().equals(initial.declared()) && stored.versions().equals(initial.versions())
                ? initial.with(stored.state())
                : stored;
    }

    private StoredSnapshot migrate(StoredSnapshot stored, Module module) {
        Path path = module.path();
        long version = versionIn(stored, module);
        if (version == module.version()) {
            return stored;
        }
        if (version > module.version()) {
            throw new IllegalStateException("module " + path + " was migrated to version " + version
                    + ", but this release knows version " + module.version() + " at most");
        }
        Dict versions = stored.versions().with(path.toString(), module.version());
        if (!(path.find(stored.state()) instanceof Dict state)) {
            return new StoredSnapshot(stored.state(), stored.declared(), versions);
        }
        for (var step : module.migrations().tailMap((int) version, false).entrySet()) {
            state = apply(step.getValue(), state, "migration " + step.getKey() + " of module " + path);
        }
        // Whatever a migration leaves out starts from the initial state.
        return new StoredSnapshot(
                Edits.set(stored.state(), path, state), Edits.set(stored.declared(), path, Values.ABSENT), versions);
    }

    private Dict apply(UnaryOperator<Map<String, @Nullable Object>> migration, Dict state, String name) {
        try {
            Map<String, @Nullable Object> result = migration.apply(editable(state));
            if (result == null) {
                throw new IllegalStateException("It returned null instead of the new state.");
            }
            return converter.freezeObject(result, name, null);
        } catch (RuntimeException e) {
            throw new IllegalStateException(name + " failed with " + e, e);
        }
    }

    private static Map<String, @Nullable Object> editable(Dict state) {
        Map<String, @Nullable Object> copy = new LinkedHashMap<>();
        state.forEach((key, value) -> copy.put(key, editableValue(value)));
        return copy;
    }

    private static @Nullable Object editableValue(@Nullable Object value) {
        if (value instanceof Vec list) {
            List<@Nullable Object> copy = new ArrayList<>();
            list.forEach(item -> copy.add(editableValue(item)));
            return copy;
        }
        return value instanceof Dict dict ? editable(dict) : value;
    }

    private static Dict fill(Dict state, Dict defaults, Dict declared) {
        for (Map.Entry<String, @Nullable Object> entry : defaults.entrySet()) {
            String key = entry.getKey();
            if (state.get(key) instanceof Dict child && entry.getValue() instanceof Dict childDefaults) {
                state = state.with(key, fill(child, childDefaults, below(declared, key)));
            } else if (!state.containsKey(key) && !declared.containsKey(key)) {
                state = state.with(key, entry.getValue());
            }
        }
        return state;
    }

    private static boolean covers(Dict declared, Dict wanted) {
        return wanted.keySet().stream()
                .allMatch(key -> declared.containsKey(key) && covers(below(declared, key), below(wanted, key)));
    }

    private static Dict keys(Dict state) {
        Map<String, Dict> keys = new LinkedHashMap<>();
        state.forEach((key, value) -> keys.put(key, value instanceof Dict child ? keys(child) : Dict.EMPTY));
        return Dict.from(keys);
    }

    private static Dict below(Dict keys, String key) {
        return keys.get(key) instanceof Dict child ? child : Dict.EMPTY;
    }
}
