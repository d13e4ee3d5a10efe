package io.quarkiverse.cerebral.runtime.types;

import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** A list of the caller's own, whose elements are decoded when they are first asked for. */
final class LazyCopyList extends AbstractList<@Nullable Object> implements RandomAccess {

    private final Vec node;
    private final DeclaredType type;
    private final Decoder decoder;
    private final @Nullable Object[] made;
    /** Takes over when the list first grows or shrinks. */
    private @Nullable List<@Nullable Object> resized;

    LazyCopyList(Vec node, DeclaredType type, Decoder decoder) {
        this.node = node;
        this.type = type;
        this.decoder = decoder;
        this.made = new Object[node.size()];
        Arrays.fill(made, Values.ABSENT);
    }

    @Override
    public @Nullable Object get(int index) {
        if (resized != null) {
            return resized.get(index);
        }
        if (made[Objects.checkIndex(index, made.length)] == Values.ABSENT) {
            made[index] = decoder.late(node.get(index), type, index, false);
        }
        return made[index];
    }

    @Override
    public int size() {
        return resized != null ? resized.size() : made.length;
    }

    @Override
    public @Nullable Object set(int index, @Nullable Object element) {
        if (resized != null) {
            return resized.set(index, element);
        }
        Object before = get(index);
        made[index] = element;
        return before;
    }

    @Override
    public void add(int index, @Nullable Object element) {
        resizable().add(index, element);
    }

    @Override
    public @Nullable Object remove(int index) {
        return resizable().remove(index);
    }

    private List<@Nullable Object> resizable() {
        if (resized == null) {
            resized = new ArrayList<>(this);
        }
        modCount++;
        return resized;
    }
}
