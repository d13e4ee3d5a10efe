package io.quarkiverse.cerebral.runtime.tree;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * A list that never changes; an edit gives a new one that shares most of the old.
 *
 * <p>Elements lie in a 16-way trie, apart from the last few, which lie in a flat tail. The list starts at slot
 * {@code origin}, so removing the first element only moves that. Once the dead slots outnumber the live ones the list is
 * packed again, which keeps both ends at constant cost on average.
 */
public final class Vec extends AbstractList<@Nullable Object> implements RandomAccess {

    private static final int BITS = 4;
    private static final int WIDTH = 1 << BITS;
    private static final int MASK = WIDTH - 1;
    private static final @Nullable Object[] NONE = {};

    public static final Vec EMPTY = flat(NONE);

    private final @Nullable Object[] root;
    private final int shift;
    private final int origin;
    private final int tailStart;
    private final @Nullable Object[] tail;

    /** Where the type model keeps the Java value of this node. It is no part of the list. */
    public @Nullable Object decoded;

    private Vec(@Nullable Object[] root, int shift, int origin, int tailStart, @Nullable Object[] tail) {
        this.root = root;
        this.shift = shift;
        this.origin = origin;
        this.tailStart = tailStart;
        this.tail = tail;
    }

    private static Vec flat(@Nullable Object[] elements) {
        return new Vec(NONE, BITS, 0, 0, elements);
    }

    /** The elements must be tree values already. */
    public static Vec from(Collection<?> elements) {
        return wrap(elements.toArray());
    }

    /** Takes over the array, whose elements must be tree values already. */
    public static Vec wrap(@Nullable Object[] elements) {
        return pack(elements, 0);
    }

    private static Vec pack(@Nullable Object[] slots, int origin) {
        if (slots.length <= WIDTH) {
            return flat(origin == 0 ? slots : Arrays.copyOfRange(slots, origin, slots.length));
        }
        int tailStart = (slots.length - 1) & ~MASK;
        @Nullable Object[] level = group(slots, tailStart);
        int shift = BITS;
        while (level.length > WIDTH) {
            level = group(level, level.length);
            shift += BITS;
        }
        return new Vec(level, shift, origin, tailStart, Arrays.copyOfRange(slots, tailStart, slots.length));
    }

    private static @Nullable Object[] group(@Nullable Object[] items, int count) {
        @Nullable Object[] groups = new Object[(count + MASK) >>> BITS];
        for (int i = 0; i < groups.length; i++) {
            groups[i] = Arrays.copyOfRange(items, i << BITS, Math.min(count, (i + 1) << BITS));
        }
        return groups;
    }

    @Override
    public int size() {
        return tailStart + tail.length - origin;
    }

    @Override
    public @Nullable Object get(int index) {
        int slot = slot(index);
        return leaf(slot)[slot & MASK];
    }

    private int slot(int index) {
        if (index < 0 || index >= size()) {
            throw new IndexOutOfBoundsException("Index " + index + " in a list of " + size());
        }
        return index + origin;
    }

    @SuppressWarnings("NullAway") // Every node on the way to a live slot exists.
    private @Nullable Object[] leaf(int slot) {
        if (slot >= tailStart) {
            return tail;
        }
        @Nullable Object[] node = root;
        for (int level = shift; level > 0; level -= BITS) {
            node = (Object[]) node[(slot >>> level) & MASK];
        }
        return node;
    }

    /**
     * The first index from this one on at which a list of the same size holds another object; the size if there is none.
     * What the two share is passed over, a leaf at a time.
     */
    public int nextDifference(Vec other, int from) {
        int size = size();
        for (int index = from; index < size; ) {
            int slot = index + origin;
            int end = Math.min(size, index + WIDTH - (slot & MASK));
            if (origin != other.origin || leaf(slot) != other.leaf(slot)) {
                for (; index < end; index++) {
                    if (get(index) != other.get(index)) {
                        return index;
                    }
                }
            }
            index = end;
        }
        return size;
    }

    @Override
    public @Nullable Object[] toArray() {
        @Nullable Object[] elements = new Object[size()];
        copy(0, elements.length, elements, 0);
        return elements;
    }

    public Vec with(int index, @Nullable Object value) {
        return withSlot(slot(index), value, origin);
    }

    private Vec withSlot(int slot, @Nullable Object value, int newOrigin) {
        if (slot >= tailStart) {
            @Nullable Object[] copy = Arrays.copyOf(tail, tail.length);
            copy[slot & MASK] = value;
            return new Vec(root, shift, newOrigin, tailStart, copy);
        }
        return new Vec(put(root, shift, 0, slot, value), shift, newOrigin, tailStart, tail);
    }

    /** Copies the way down to level {@code stop}, and puts the value there. */
    private static @Nullable Object[] put(
            @Nullable Object[] node, int level, int stop, int slot, @Nullable Object value) {
        int at = (slot >>> level) & MASK;
        @Nullable Object[] copy = Arrays.copyOf(node, Math.max(node.length, at + 1));
        if (level == stop) {
            copy[at] = value;
        } else {
            Object child = copy[at];
            copy[at] = put(child == null ? NONE : (Object[]) child, level - BITS, stop, slot, value);
        }
        return copy;
    }

    public Vec append(@Nullable Object value) {
        if (tail.length < WIDTH) {
            @Nullable Object[] longer = Arrays.copyOf(tail, tail.length + 1);
            longer[tail.length] = value;
            return new Vec(root, shift, origin, tailStart, longer);
        }
        boolean full = (tailStart >>> shift) >= WIDTH;
        int newShift = full ? shift + BITS : shift;
        @Nullable Object[] top = full ? new Object[] {root} : root;
        return new Vec(
                put(top, newShift, BITS, tailStart, tail), newShift, origin, tailStart + WIDTH, new Object[] {value});
    }

    public Vec prepend(@Nullable Object value) {
        if (origin > 0) {
            return withSlot(origin - 1, value, origin - 1);
        }
        int room = size() < WIDTH ? 0 : size() / 2;
        @Nullable Object[] slots = new Object[room + 1 + size()];
        slots[room] = value;
        copy(0, size(), slots, room + 1);
        return pack(slots, room);
    }

    public Vec withoutFirst() {
        int size = size();
        if (origin + 1 >= tailStart || origin >= size) {
            return slice(1, size);
        }
        return new Vec(root, shift, origin + 1, tailStart, tail);
    }

    public Vec withoutLast() {
        if (size() <= WIDTH) {
            return slice(0, size() - 1);
        }
        if (tail.length > 1) {
            return new Vec(root, shift, origin, tailStart, Arrays.copyOf(tail, tail.length - 1));
        }
        int start = tailStart - WIDTH;
        return new Vec(put(root, shift, BITS, start, null), shift, origin, start, leaf(start));
    }

    public Vec slice(int from, int to) {
        if (from >= to) {
            return EMPTY;
        }
        @Nullable Object[] elements = new Object[to - from];
        copy(from, to, elements, 0);
        return wrap(elements);
    }

    /** Replaces {@code count} elements at {@code start}, which must all exist. */
    public Vec splice(int start, int count, Vec items) {
        int size = size();
        if (count == 0 && start == size && items.size() <= size) {
            Vec result = this;
            for (int i = 0; i < items.size(); i++) {
                result = result.append(items.get(i));
            }
            return result;
        }
        if (count == 0 && start == 0 && items.size() == 1) {
            return prepend(items.get(0));
        }
        if (count == 1 && items.isEmpty() && (start == 0 || start == size - 1)) {
            return start == 0 ? withoutFirst() : withoutLast();
        }
        @Nullable Object[] elements = new Object[size - count + items.size()];
        copy(0, start, elements, 0);
        items.copy(0, items.size(), elements, start);
        copy(start + count, size, elements, start + items.size());
        return wrap(elements);
    }

    private void copy(int from, int to, @Nullable Object[] target, int at) {
        int end = to + origin;
        for (int slot = from + origin; slot < end; ) {
            int count = Math.min(WIDTH - (slot & MASK), end - slot);
            System.arraycopy(leaf(slot), slot & MASK, target, at, count);
            slot += count;
            at += count;
        }
    }
}
