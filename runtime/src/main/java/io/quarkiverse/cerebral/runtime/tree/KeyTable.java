package io.quarkiverse.cerebral.runtime.tree;

import java.util.HashMap;
import java.util.Map;

/** Finds a key's place in an array that never changes. It is flat, since cache misses are what a lookup in a large map costs. */
final class KeyTable {

    /** Keys that find no cell within this many go to a map that stays fast when they were chosen to collide. */
    private static final int MAX_PROBES = 16;

    private final String[] keys;
    private final int mask;

    /** Zero when free; else the slot plus one within {@link #mask}, and above it some bits of the hash. */
    private final int[] cells;

    private final Map<String, Integer> overflow = new HashMap<>(0);

    /** Takes over the array, whose keys must be distinct. */
    KeyTable(String[] keys) {
        this.keys = keys;
        this.cells = new int[Integer.highestOneBit(3 * keys.length + 2)];
        this.mask = cells.length - 1;
        for (int slot = 0; slot < keys.length; slot++) {
            add(slot);
        }
    }

    private void add(int slot) {
        int hash = hash(keys[slot]);
        for (int probe = 0; probe < MAX_PROBES; probe++) {
            int at = (hash + probe) & mask;
            if (cells[at] == 0) {
                cells[at] = (hash & ~mask) | (slot + 1);
                return;
            }
        }
        overflow.put(keys[slot], slot);
    }

    int size() {
        return keys.length;
    }

    /** The key's place, or -1. */
    @SuppressWarnings("ReferenceEquality") // A shortcut.
    int slotOf(String key) {
        int hash = hash(key);
        for (int probe = 0; probe < MAX_PROBES; probe++) {
            int cell = cells[(hash + probe) & mask];
            if (cell == 0) {
                return -1;
            }
            int slot = (cell & mask) - 1;
            if (((cell ^ hash) & ~mask) == 0 && (key == keys[slot] || key.equals(keys[slot]))) {
                return slot;
            }
        }
        return overflow.getOrDefault(key, -1);
    }

    /** Spreads the hashes of numbered keys, which lie close together. */
    private static int hash(String key) {
        int spread = key.hashCode() * 0x9E3779B9;
        return spread ^ (spread >>> 16);
    }
}
