package io.quarkiverse.cerebral.runtime.tree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives keys their slots: a hash table that is never touched after it was built, and a balanced tree of the keys added since.
 * Neither slows down on keys chosen to collide.
 */
final class KeyIndex {

    private final KeyTable packed;
    private final @Nullable Added added;
    private final Vec keys;

    /** A node of an AA tree. */
    private record Added(
            String key,
            int slot,
            int level,
            @Nullable Added left,
            @Nullable Added right) {}

    private KeyIndex(KeyTable packed, @Nullable Added added, Vec keys) {
        this.packed = packed;
        this.added = added;
        this.keys = keys;
    }

    static KeyIndex of(String[] keys) {
        return new KeyIndex(new KeyTable(keys), null, Vec.wrap(Arrays.copyOf(keys, keys.length, Object[].class)));
    }

    /** The key of each slot. */
    Vec keys() {
        return keys;
    }

    boolean isMostlyAdded() {
        return keys.size() > 2 * packed.size();
    }

    /** The latest slot given to the key, or -1. */
    int slotOf(String key) {
        for (Added node = added; node != null; ) {
            int order = key.compareTo(node.key);
            if (order == 0) {
                return node.slot;
            }
            node = order < 0 ? node.left : node.right;
        }
        return packed.slotOf(key);
    }

    /** Gives the key the next slot. */
    KeyIndex plus(String key) {
        return new KeyIndex(packed, insert(added, key, keys.size()), keys.append(key));
    }

    private static Added insert(@Nullable Added node, String key, int slot) {
        if (node == null) {
            return new Added(key, slot, 1, null, null);
        }
        int order = key.compareTo(node.key);
        if (order == 0) {
            return new Added(key, slot, node.level, node.left, node.right);
        }
        return split(skew(
                order < 0
                        ? link(node, node.level, insert(node.left, key, slot), node.right)
                        : link(node, node.level, node.left, insert(node.right, key, slot))));
    }

    private static Added skew(Added node) {
        Added left = node.left;
        return left == null || left.level != node.level
                ? node
                : link(left, left.level, left.left, link(node, node.level, left.right, node.right));
    }

    private static Added split(Added node) {
        Added right = node.right;
        return right == null || right.right == null || right.right.level != node.level
                ? node
                : link(right, right.level + 1, link(node, node.level, node.left, right.left), right.right);
    }

    private static Added link(Added node, int level, @Nullable Added left, @Nullable Added right) {
        return new Added(node.key, node.slot, level, left, right);
    }
}
