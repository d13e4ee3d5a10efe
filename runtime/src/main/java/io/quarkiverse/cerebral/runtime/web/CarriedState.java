package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Encodes what a plain form hands to the page after its redirect: how the request's state differs from the initial
 * one. The text is {@code {"version":1,"changes":[{"path":[..],"value":..}]}}, where a removal has no value. It holds
 * server-only values, so it never leaves the server.
 */
final class CarriedState {

    private static final Long VERSION = 1L;

    private CarriedState() {}

    /** Null if nothing differs. */
    static @Nullable String of(App app) {
        List<@Nullable Object> changes = new ArrayList<>();
        compare(
                app,
                Path.ROOT,
                app.engine().initialState(Scope.REQUEST),
                app.request().state(),
                changes);
        return changes.isEmpty() ? null : Json.write(Dict.of("version", VERSION).with("changes", Vec.from(changes)));
    }

    private static void compare(App app, Path parent, Dict before, Dict after, List<@Nullable Object> changes) {
        Set<String> keys = new LinkedHashSet<>(after.keySet());
        keys.addAll(before.keySet());
        for (String key : keys) {
            Path path = parent.child(key);
            Object old = before.find(key);
            Object now = after.find(key);
            ModuleNode module = app.engine().modules().find(path);
            // A module that this request added or removed is its own affair.
            if (Values.same(old, now) || (module == null) != (app.modules().find(path) == null)) {
                continue;
            }
            if (old instanceof Dict first
                    && now instanceof Dict second
                    && (module != null || sameKeys(first, second))) {
                compare(app, path, first, second, changes);
            } else {
                changes.add(Dict.of("path", Vec.from(path.segments())).with("value", now));
            }
        }
    }

    private static boolean sameKeys(Dict first, Dict second) {
        return first.size() == second.size() && List.copyOf(first.keySet()).equals(List.copyOf(second.keySet()));
    }

    /** The value at each path. Empty for another release's format, which a node may meet during a deployment. */
    static Map<Path, @Nullable Object> read(String text) {
        Map<Path, @Nullable Object> values = new LinkedHashMap<>();
        if (Json.parse(text) instanceof Dict stored
                && VERSION.equals(stored.get("version"))
                && stored.get("changes") instanceof Vec changes) {
            for (Object each : changes) {
                if (each instanceof Dict change && change.get("path") instanceof Vec path) {
                    values.put(Path.of(path.stream().map(String::valueOf).toList()), change.find("value"));
                }
            }
        }
        return values;
    }
}
