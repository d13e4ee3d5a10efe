package io.quarkiverse.cerebral.runtime.dev.history;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.dev.values.ValuePreviews;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.types.Spelling;
import io.quarkiverse.cerebral.runtime.watch.ComputedValue;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Fits state to the modules as they are now. It is a three-way merge: what nobody changed follows the new initial state,
 * and what was changed stays if its declared type can still read it.
 */
public final class StateReconciler {

    public static final int MAX_REASONS = 50;

    private final Engine engine;
    private final ModuleNode modules;
    private final Set<String> reasons = new LinkedHashSet<>();

    /** Nothing makes a signal keep to the declared types, so they judge only the modules in which they have changed. */
    private final Set<String> unchanged = new HashSet<>();

    public StateReconciler(Engine engine, ModuleNode modules) {
        this.engine = engine;
        this.modules = modules;
    }

    /** Why parts were dropped. They name paths and types, and no values, which may be secret. */
    public List<String> reasons() {
        return List.copyOf(reasons);
    }

    /** Fits a state that grew from the modules of {@code then}. */
    public Dict merge(Scope scope, Dict state, ModuleShape then) {
        ModuleShape.typesOf(modules).forEach((key, types) -> {
            if (types.equals(then.types().get(key))) {
                unchanged.add(key);
            }
        });
        Dict initialThen = then.initial(scope);
        Dict initial = engine.initialState(scope);
        Dict placed = state;
        for (String key : state.keySet()) {
            if (scope != Scope.REQUEST && !initial.containsKey(key)) {
                if (!Values.same(state.find(key), initialThen.find(key))) {
                    drop(Path.of(key), "there is no such " + Spelling.of(scope) + " module any more", null);
                }
                placed = placed.without(key);
            }
        }
        return mergeKeys(Path.ROOT, placed, initialThen, initial);
    }

    /** Fits the instance of a keyed module at that path. What it was loaded from is not known, so all that it holds counts as written. */
    public Dict mergeInstance(Path place, Dict state, @Nullable Object initial) {
        return mergeKeys(place, state, Values.ABSENT, initial);
    }

    /** Checks a value that is about to be written. */
    public void check(Path path, @Nullable Object value) {
        fit(path, value, Values.ABSENT, Values.ABSENT);
    }

    private @Nullable Object fit(Path path, @Nullable Object value, @Nullable Object then, @Nullable Object now) {
        if (Values.same(value, then)) {
            return now;
        }
        if (value == Values.ABSENT) {
            return value;
        }
        if (unchanged.contains(path.get(0))) {
            return fitUndeclared(path, value, then, now, false);
        }
        String mistake = modules.schema().mistake(path.segments());
        if (mistake != null || modules.special(path) instanceof ComputedValue) {
            return drop(path, mistake != null ? mistake : "it is computed", Values.ABSENT);
        }
        DeclaredType schema = modules.schema().at(path);
        boolean module = modules.special(path) != null;
        if (schema.type() == Object.class || module) {
            return fitUndeclared(path, value, then, now, module);
        }
        Object fitted = value;
        if (value instanceof Dict dict
                && (schema.kind() == DeclaredType.Kind.RECORD || schema.kind() == DeclaredType.Kind.MAP)) {
            fitted = mergeKeys(path, dict, then, now);
        } else if (value instanceof Vec list && schema.kind() == DeclaredType.Kind.LIST) {
            fitted = fitElements(path, list);
        }
        return read(path, fitted, schema, now);
    }

    /** Without a type, the initial states are all that tells what belongs here. */
    private @Nullable Object fitUndeclared(
            Path path, @Nullable Object value, @Nullable Object then, @Nullable Object now, boolean module) {
        if (module && !(value instanceof Dict)) {
            return drop(path, "a module's state is an object", now);
        }
        if (Values.orNull(then) != null
                && Values.orNull(now) != null
                && !sameKind(then, now)
                && !sameKind(value, now)) {
            return drop(path, "its initial value is now of another type", now);
        }
        return value instanceof Dict dict && (module || now instanceof Dict) ? mergeKeys(path, dict, then, now) : value;
    }

    private Dict mergeKeys(Path path, Dict value, @Nullable Object then, @Nullable Object now) {
        Set<String> keys = new LinkedHashSet<>(value.keySet());
        if (now instanceof Dict initial) {
            keys.addAll(initial.keySet());
        }
        Map<String, @Nullable Object> merged = new LinkedHashMap<>();
        for (String key : keys) {
            Object child = fit(path.child(key), value.find(key), Values.child(then, key), Values.child(now, key));
            if (child != Values.ABSENT) {
                merged.put(key, child);
            }
        }
        return Dict.from(merged);
    }

    private Vec fitElements(Path path, Vec list) {
        List<@Nullable Object> kept = new ArrayList<>();
        for (int i = 0; i < list.size(); i++) {
            Object element = fit(path.child(Integer.toString(i)), list.get(i), Values.ABSENT, Values.ABSENT);
            if (element != Values.ABSENT) {
                kept.add(element);
            }
        }
        return Vec.from(kept);
    }

    /** The value, if it fits. A record's new components get their defaults. */
    private @Nullable Object read(Path path, @Nullable Object value, DeclaredType type, @Nullable Object fallback) {
        Converter converter = engine.converter();
        try {
            if (converter.fit().misfit(value, type, null) == null) {
                return type.kind() == DeclaredType.Kind.RECORD && value instanceof Dict old
                        ? converter
                                .freezeObject(converter.thaw(old, type.type(), path), path, null)
                                .withAll(old)
                        : value;
            }
        } catch (MisuseException e) {
            // The record's constructor refuses it.
        }
        return drop(path, "it does not fit " + type.rawClass().getSimpleName(), fallback);
    }

    private static boolean sameKind(@Nullable Object one, @Nullable Object other) {
        return ValuePreviews.typeOf(one).equals(ValuePreviews.typeOf(other));
    }

    private @Nullable Object drop(Path path, String reason, @Nullable Object fallback) {
        if (reasons.size() < MAX_REASONS) {
            reasons.add(path + ": " + reason + (reason.endsWith(".") || reason.endsWith("?") ? "" : "."));
        }
        return fallback;
    }
}
