package io.quarkiverse.cerebral.runtime.tree;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Looks up declared things by name, for every read and write. Unlike a {@code HashMap}, whose code all of an application's keys
 * pass through, it is compiled for texts alone. It never changes.
 */
public final class NameTable<V> {

    private static final int SCANNED = 8;

    private final String[] scanned;
    private final KeyTable names;
    private final Object[] values;

    public NameTable(Map<String, ? extends V> entries) {
        String[] keys = entries.keySet().toArray(new String[0]);
        for (int i = 0; i < keys.length; i++) {
            keys[i] = keys[i].intern();
        }
        this.scanned = keys.length <= SCANNED ? keys : new String[0];
        this.names = new KeyTable(keys);
        this.values = entries.values().toArray();
    }

    @SuppressWarnings({"unchecked", "ReferenceEquality"}) // Constant names are interned.
    public @Nullable V get(String name) {
        for (int i = 0; i < scanned.length; i++) {
            if (scanned[i] == name) {
                return (V) values[i];
            }
        }
        int slot = names.slotOf(name);
        return slot < 0 ? null : (V) values[slot];
    }
}
