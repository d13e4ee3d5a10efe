package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Values;
import org.jspecify.annotations.Nullable;

/**
 * The whole state of a scope as Redis keeps it, with what a later release must know to open it.
 *
 * @param declared the keys of every initial state that it was merged with, as nested objects. A declared key that the
 *     state lacks was removed on purpose, and must not come back.
 * @param versions the last migration that was applied, by module
 */
record StoredSnapshot(Dict state, Dict declared, Dict versions) {

    static StoredSnapshot read(byte[] json) {
        Dict fields = object(StoredJson.read(json, 0));
        return new StoredSnapshot(
                object(fields.get("state")), object(fields.get("declared")), object(fields.get("versions")));
    }

    byte[] write() {
        return StoredJson.write(
                Dict.of("state", state).with("declared", declared).with("versions", versions));
    }

    StoredSnapshot with(Dict newState) {
        return new StoredSnapshot(newState, declared, versions);
    }

    private static Dict object(@Nullable Object value) {
        if (value instanceof Dict dict) {
            return dict;
        }
        throw new IllegalArgumentException("Expected an object, but found " + Values.describe(value));
    }
}
