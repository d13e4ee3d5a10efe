package io.quarkiverse.cerebral.runtime.tree;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Many entries: a {@link KeyIndex} gives each key a slot, and a {@link Vec} holds the slots' values.
 *
 * <p>Replacing a value, the usual edit, leaves the index alone. A removed entry leaves its slot empty, and a new one takes a
 * slot at the end. When such edits outnumber the entries that were packed, the map is packed again.
 */
final class LargeDict extends Dict {

    private final KeyIndex index;
    private final Vec entries;
    private final int size;

    private LargeDict(KeyIndex index, Vec entries, int size) {
        this.index = index;
        this.entries = entries;
        this.size = size;
    }

    static LargeDict pack(String[] keys, @Nullable Object[] values) {
        return new LargeDict(KeyIndex.of(keys), Vec.wrap(values), keys.length);
    }

    @Override
    public @Nullable Object find(String key) {
        int slot = index.slotOf(key);
        return slot < 0 ? Values.ABSENT : entries.get(slot);
    }

    @Override
    public Dict with(String key, @Nullable Object value) {
        int slot = slotOf(key);
        if (value == Values.ABSENT) {
            return slot < 0 ? this : new LargeDict(index, entries.with(slot, value), size - 1).tidied();
        }
        return slot < 0
                ? new LargeDict(index.plus(key), entries.append(value), size + 1).tidied()
                : withAt(slot, value);
    }

    @Override
    int slotOf(String key) {
        int slot = index.slotOf(key);
        return slot >= 0 && (size == entries.size() || entries.get(slot) != Values.ABSENT) ? slot : -1;
    }

    @Override
    Dict withAt(int slot, @Nullable Object value) {
        return new LargeDict(index, entries.with(slot, value), size);
    }

    private Dict tidied() {
        if (slots() <= 2 * size && !index.isMostlyAdded()) {
            return this;
        }
        String[] keys = new String[size];
        @Nullable Object[] values = new Object[size];
        for (int slot = live(0), i = 0; i < size; slot = live(slot + 1), i++) {
            keys[i] = keyAt(slot);
            values[i] = valueAt(slot);
        }
        return wrap(keys, values);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public int slots() {
        return entries.size();
    }

    @Override
    public String keyAt(int slot) {
        return (String) Objects.requireNonNull(index.keys().get(slot));
    }

    @Override
    public @Nullable Object valueAt(int slot) {
        return entries.get(slot);
    }
}
