package io.quarkiverse.cerebral.runtime.tree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A few entries. Versions that differ only in values share the keys. The first values lie in fields, so that most objects are
 * one allocation to write and one cache miss to read.
 */
final class SmallDict extends Dict {

    static final int LIMIT = 16;
    private static final int FIELDS = 4;

    private final String[] keys;
    private final @Nullable Object first;
    private final @Nullable Object second;
    private final @Nullable Object third;
    private final @Nullable Object fourth;
    private final @Nullable Object @Nullable [] rest;

    SmallDict(String[] keys, @Nullable Object[] values) {
        this(
                keys,
                values.length > 0 ? values[0] : null,
                values.length > 1 ? values[1] : null,
                values.length > 2 ? values[2] : null,
                values.length > 3 ? values[3] : null,
                values.length > FIELDS ? Arrays.copyOfRange(values, FIELDS, values.length) : null);
    }

    private SmallDict(
            String[] keys,
            @Nullable Object first,
            @Nullable Object second,
            @Nullable Object third,
            @Nullable Object fourth,
            @Nullable Object @Nullable [] rest) {
        this.keys = keys;
        this.first = first;
        this.second = second;
        this.third = third;
        this.fourth = fourth;
        this.rest = rest;
    }

    @Override
    public SmallDict sharingKeys(@Nullable Object neighbour) {
        return neighbour instanceof SmallDict other && keys != other.keys && Arrays.equals(keys, other.keys)
                ? new SmallDict(other.keys, first, second, third, fourth, rest)
                : this;
    }

    @Override
    public boolean hasKeys(String[] these) {
        return keys == these;
    }

    @Override
    public boolean sharesKeysWith(Dict other) {
        return other instanceof SmallDict small && keys == small.keys;
    }

    @Override
    @SuppressWarnings(
            "ReferenceEquality") // Constant keys are interned, so most lookups end before any text is compared.
    int slotOf(String key) {
        String[] own = keys;
        if (own.length > 0 && own[0] == key) {
            return 0;
        }
        if (own.length > 1 && own[1] == key) {
            return 1;
        }
        if (own.length > 2 && own[2] == key) {
            return 2;
        }
        return own.length > 3 && own[3] == key ? 3 : search(key);
    }

    @SuppressWarnings("ReferenceEquality")
    private int search(String key) {
        for (int i = FIELDS; i < keys.length; i++) {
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
        return at < 0 ? Values.ABSENT : valueAt(at);
    }

    @Override
    public Dict with(String key, @Nullable Object value) {
        int at = slotOf(key);
        if (value == Values.ABSENT) {
            return at < 0 ? this : new SmallDict(drop(keys, at), drop(values(0), at));
        }
        return at >= 0 ? withAt(at, value) : plus(key, value);
    }

    private Dict plus(String key, @Nullable Object value) {
        String[] moreKeys = Arrays.copyOf(keys, keys.length + 1);
        @Nullable Object[] more = values(1);
        moreKeys[keys.length] = key;
        more[keys.length] = value;
        return wrap(moreKeys, more);
    }

    private @Nullable Object[] values(int room) {
        @Nullable Object[] values = new Object[keys.length + room];
        for (int slot = 0; slot < keys.length; slot++) {
            values[slot] = valueAt(slot);
        }
        return values;
    }

    @Override
    Dict withAt(int slot, @Nullable Object value) {
        return new SmallDict(
                keys,
                slot == 0 ? value : first,
                slot == 1 ? value : second,
                slot == 2 ? value : third,
                slot == 3 ? value : fourth,
                slot < FIELDS ? rest : restWith(slot, value));
    }

    @SuppressWarnings("NullAway") // The slot is in use.
    private @Nullable Object[] restWith(int slot, @Nullable Object value) {
        @Nullable Object[] copy = rest.clone();
        copy[slot - FIELDS] = value;
        return copy;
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
    public int slots() {
        return keys.length;
    }

    @Override
    public String keyAt(int slot) {
        return keys[slot];
    }

    @Override
    @SuppressWarnings("NullAway") // The slot is in use.
    public @Nullable Object valueAt(int slot) {
        return slot == 0 ? first : slot == 1 ? second : slot == 2 ? third : slot == 3 ? fourth : rest[slot - FIELDS];
    }
}
