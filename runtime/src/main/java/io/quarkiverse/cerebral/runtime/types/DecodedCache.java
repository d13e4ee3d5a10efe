package io.quarkiverse.cerebral.runtime.types;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import java.lang.ref.WeakReference;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Remembers on a node of the tree what it was decoded to. Nodes never change, so that stays right for as long as they live. */
final class DecodedCache {

    private record Entry(DeclaredType type, Object value) {}

    private final boolean weak;

    /** @param weak for dev mode, where nodes outlive the classes of their values and must not keep those loaded */
    DecodedCache(boolean weak) {
        this.weak = weak;
    }

    @Nullable
    Object get(@Nullable Object node, DeclaredType type) {
        Entry entry = entry(node);
        return entry != null && entry.type == type ? entry.value : null;
    }

    /** Whether the node was decoded to, or made from, this very value, as whichever type. */
    boolean holds(Dict node, Object value) {
        Entry entry = entry(node);
        return entry != null && entry.value == value;
    }

    private @Nullable Entry entry(@Nullable Object node) {
        Object kept = node instanceof Dict dict ? dict.decoded : node instanceof Vec list ? list.decoded : null;
        if (weak && kept instanceof WeakReference<?> reference) {
            kept = reference.get();
        }
        return kept instanceof Entry entry ? entry : null;
    }

    /** The entry's final fields publish the value to other threads, and a lost race only costs a decoding. */
    void put(@Nullable Object node, DeclaredType type, Object value) {
        Object entry = weak ? new WeakReference<>(new Entry(type, value)) : new Entry(type, value);
        // The empty nodes are constants, which would keep the value for good.
        if (node instanceof Dict dict && !dict.isEmpty()) {
            dict.decoded = entry;
        } else if (node instanceof Vec list && !list.isEmpty()) {
            list.decoded = entry;
        }
    }

    /** Whether a component of a record cannot change, given the node that it stands for. */
    boolean isSettled(@Nullable Object component, DeclaredType type, @Nullable Object node) {
        if (component == null
                || !type.has(Trait.MUTABLE)
                || component instanceof TreeView
                || Converter.isFrozen(component)) {
            return true;
        }
        if (component instanceof Optional<?> optional) {
            return isSettled(optional.orElse(null), type.element(), node);
        }
        if (component instanceof Record) {
            return type.kind == DeclaredType.Kind.SEALED
                    ? type.variants.stream()
                            .anyMatch(variant -> get(node, variant) == component
                                    || (variant.raw == component.getClass() && !variant.has(Trait.MUTABLE)))
                    : get(node, type) == component;
        }
        return component instanceof Enum
                || component instanceof Number
                || component.getClass().getName().startsWith("java.util.ImmutableCollections");
    }
}
