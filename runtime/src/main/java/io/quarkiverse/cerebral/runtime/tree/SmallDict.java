package io.quarkiverse.cerebral.runtime.tree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A few entries in two arrays. Versions that differ only in values share the keys. */
final class SmallDict extends Dict {

    static final int LIMIT = 16;

    private final String[] keys;
    private final @Nullable Object[] entries;

    SmallDict(String[] keys, @Nullable Object[] entries) {
        this.keys = keys;
        this.entries = entries;
    }

    @Override
    public SmallDict sharingKeys(@Nullable Object neighbour) {
        return neighbour instanceof SmallDict other && keys != other.keys && Arrays.equals(keys, other.keys)
                ? new SmallDict(other.keys, entries)
                : this;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Constant keys are interned, so most lookups end in the first loop.
    int slotOf(String key) {
        for (int i = 0; i < keys.length; i++) {
            if (keys[i] == key) {
                return i;
            }
        }
        int hash = key.hashCode();
        for (int i = 0; i < keys.length; i++) {
            if (keys[i].hashCode() == hash && keys[i].equals(key)) {
                return i;
            }
        }
        return -1;
    }

    @Override
    public @Nullable Object find(String key) {
        int at = slotOf(key);
        return at < 0 ? Values.ABSENT : entries[at];
    }

    @Override
    public Dict with(String key, @Nullable Object value) {
        int at = slotOf(key);
        if (value == Values.ABSENT) {
            return at < 0 ? this : new SmallDict(drop(keys, at), drop(entries, at));
        }
        if (at >= 0) {
            return withAt(at, value);
        }
        String[] moreKeys = Arrays.copyOf(keys, keys.length + 1);
        @Nullable Object[] more = Arrays.copyOf(entries, keys.length + 1);
        moreKeys[keys.length] = key;
        more[keys.length] = value;
        return wrap(moreKeys, more);
    }

    @Override
    Dict withAt(int slot, @Nullable Object value) {
        @Nullable Object[] copy = Arrays.copyOf(entries, entries.length);
        copy[slot] = value;
        return new SmallDict(keys, copy);
    }

    private static <T extends @Nullable Object> T[] drop(T[] items, int at) {
        T[] fewer = Arrays.copyOf(items, items.length - 1);
        System.arraycopy(items, at + 1, fewer, at, fewer.length - at);
        return fewer;
    }

    @Override
    public int size() {
        return keys.length;
    }

    @Override
    int slots() {
        return keys.length;
    }

    @Override
    String keyAt(int slot) {
        return keys[slot];
    }

    @Override
    @Nullable
    Object valueAt(int slot) {
        return entries[slot];
    }
}
