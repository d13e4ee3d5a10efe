package io.quarkiverse.cerebral.runtime.tree;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A map in insertion order that never changes; an edit gives a new one that shares most of the old. */
public abstract sealed class Dict extends AbstractMap<String, @Nullable Object> permits SmallDict, LargeDict {

    @SuppressWarnings("ClassInitializationDeadlock") // SmallDict has no static state, and is only reached through here.
    public static final Dict EMPTY = new SmallDict(new String[0], new Object[0]);

    /** Where the type model keeps the Java value of this node. It is no part of the map. */
    public @Nullable Object decoded;

    /** The value must be a tree value already. */
    public static Dict of(String key, @Nullable Object value) {
        return EMPTY.with(key, value);
    }

    /** The values must be tree values already. */
    public static Dict from(Map<String, ?> entries) {
        return entries instanceof Dict dict
                ? dict
                : wrap(entries.keySet().toArray(new String[0]), entries.values().toArray());
    }

    /** Takes over the arrays. The keys must be distinct. */
    public static Dict wrap(String[] keys, @Nullable Object[] values) {
        return keys.length <= SmallDict.LIMIT ? new SmallDict(keys, values) : LargeDict.pack(keys, values);
    }

    /** The value, or {@link Values#ABSENT}. */
    public abstract @Nullable Object find(String key);

    /** A key that exists keeps its place. {@link Values#ABSENT} removes the key. */
    public abstract Dict with(String key, @Nullable Object value);

    /** This, on its neighbour's keys if they are the same, so that rows of one shape keep them once. */
    public Dict sharingKeys(@Nullable Object neighbour) {
        return this;
    }

    /** True only if both are known, without a look at them, to have the same keys in the same slots. */
    public boolean sharesKeysWith(Dict other) {
        return false;
    }

    /** True only if it was made with this very array of keys, or from one that was. */
    public boolean hasKeys(String[] keys) {
        return false;
    }

    public Dict without(String key) {
        return with(key, Values.ABSENT);
    }

    public Dict withAll(Dict other) {
        if (isEmpty()) {
            return other;
        }
        Dict result = this;
        for (int slot = 0; slot < other.slots(); slot++) {
            Object value = other.valueAt(slot);
            if (value != Values.ABSENT) {
                result = result.with(other.keyAt(slot), value);
            }
        }
        return result;
    }

    /** Lays this over {@code base} at every depth: keys that only {@code base} has are kept. */
    public Dict over(Dict base) {
        Map<String, @Nullable Object> merged = new LinkedHashMap<>(base);
        forEach((key, value) -> merged.put(
                key, value instanceof Dict top && base.find(key) instanceof Dict below ? top.over(below) : value));
        return from(merged);
    }

    /** Slots in order; one whose value is {@link Values#ABSENT} is a removed entry. */
    public abstract int slots();

    /** The slot of a key that is there, or -1. */
    abstract int slotOf(String key);

    /** Replaces the value in a slot that is in use. */
    abstract Dict withAt(int slot, @Nullable Object value);

    public abstract String keyAt(int slot);

    public abstract @Nullable Object valueAt(int slot);

    /** The first slot in use at or after {@code slot}, else {@link #slots()}. */
    final int live(int slot) {
        while (slot < slots() && valueAt(slot) == Values.ABSENT) {
            slot++;
        }
        return slot;
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
        return key instanceof String name ? Values.orNull(find(name)) : null;
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return key instanceof String name && find(name) != Values.ABSENT;
    }

    @Override
    public void forEach(BiConsumer<? super String, ? super @Nullable Object> action) {
        for (int slot = live(0); slot < slots(); slot = live(slot + 1)) {
            action.accept(keyAt(slot), valueAt(slot));
        }
    }

    @Override
    public Set<Entry<String, @Nullable Object>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return Dict.this.size();
            }

            @Override
            public Iterator<Entry<String, @Nullable Object>> iterator() {
                return new Entries();
            }
        };
    }

    private final class Entries implements Iterator<Entry<String, @Nullable Object>> {
        private int slot = live(0);

        @Override
        public boolean hasNext() {
            return slot < slots();
        }

        @Override
        public Entry<String, @Nullable Object> next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            Entry<String, @Nullable Object> entry = new SimpleImmutableEntry<>(keyAt(slot), valueAt(slot));
            slot = live(slot + 1);
            return entry;
        }
    }
}
