package io.quarkiverse.cerebral.runtime.watch;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a whole module for a {@link Reader}: its stored state, with its computed values and child modules put in. */
final class ModuleReads {

    private ModuleReads() {}

    /** @param key of the instance, at or below a keyed module */
    static @Nullable Object whole(Reader reader, Source from, Layout at, @Nullable String key) {
        if (key == null && at.isKeyed()) {
            return joined(reader, from, at);
        }
        Object stored = key == null
                ? reader.stored(from, at.scope, at.path)
                : InstanceReads.stored(reader, from, InstanceReads.place(at.path, key));
        if (at.plain || at.members == null) {
            return stored;
        }
        Dict whole = stored instanceof Dict dict ? dict : Dict.EMPTY;
        for (Map.Entry<String, Object> member : at.members.entrySet()) {
            if (member.getValue() instanceof ComputedValue value) {
                whole = whole.with(member.getKey(), reader.shown(from, value, key));
            } else if (member.getValue() instanceof Layout child && (!child.plain || child.scope != at.scope)) {
                whole = whole.with(member.getKey(), whole(reader, from, child, key));
            }
        }
        return whole;
    }

    private static Dict joined(Reader reader, Source from, Layout module) {
        Dict byKey = Dict.EMPTY;
        for (Object joined : InstanceReads.keys(reader, from, module.path.get(0))) {
            String key = (String) Objects.requireNonNull(joined);
            byKey = byKey.with(key, whole(reader, from, module, key));
        }
        return byKey;
    }
}
