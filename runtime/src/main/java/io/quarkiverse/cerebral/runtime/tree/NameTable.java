package io.quarkiverse.cerebral.runtime.tree;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Looks up declared things by name, for every read and write. Unlike a {@code HashMap}, whose code all of an application's keys
 * pass through, it is compiled for texts alone. It never changes.
 */
public final class NameTable<V> {

    private final KeyTable names;
    private final Object[] values;

    public NameTable(Map<String, ? extends V> entries) {
        this.names = new KeyTable(entries.keySet().toArray(new String[0]));
        this.values = entries.values().toArray();
    }

    @SuppressWarnings("unchecked")
    public @Nullable V get(String name) {
        int slot = names.slotOf(name);
        return slot < 0 ? null : (V) values[slot];
    }
}
