package io.quarkiverse.cerebral.runtime.tree;

import org.jspecify.annotations.Nullable;

/** Writes into a tree by copying the way down to the change. */
public final class Edits {

    private static final int MAX_DEPTH = 2 * Values.MAX_DEPTH;

    private Edits() {}

    /**
     * Missing and null parents become objects, and an index just past a list appends. {@link Values#ABSENT} removes the
     * key, and creates nothing.
     */
    public static Dict set(Dict tree, Path path, @Nullable Object value) {
        if (path.isRoot()) {
            throw new MisuseException("The whole tree cannot be replaced. Write its keys, or merge into it.");
        }
        if (path.size() > MAX_DEPTH) {
            throw new MisuseException("A path of " + path.size() + " segments is deeper than " + MAX_DEPTH + ".");
        }
        if (value == Values.ABSENT && path.find(tree) == Values.ABSENT) {
            return tree;
        }
        return (Dict) put(tree, path, 0, value);
    }

    private static Object put(@Nullable Object node, Path path, int depth, @Nullable Object value) {
        String key = path.get(depth);
        boolean last = depth == path.size() - 1;
        if (node instanceof Dict dict) {
            if (last) {
                return dict.with(key, value);
            }
            int slot = dict.slotOf(key);
            return slot < 0
                    ? dict.with(key, put(null, path, depth + 1, value))
                    : dict.withAt(slot, put(dict.valueAt(slot), path, depth + 1, value));
        }
        if (node == null || node == Values.ABSENT) {
            return Dict.of(key, last ? value : put(null, path, depth + 1, value));
        }
        if (!(node instanceof Vec list)) {
            throw new MisuseException(
                    "Cannot write " + path + ": " + path.prefix(depth) + " is " + Values.describe(node) + ".");
        }
        int index = Values.index(key);
        if (index < 0 || index > list.size()) {
            throw new MisuseException("Cannot write " + path + ": " + path.prefix(depth) + " is a list of "
                    + list.size() + ", so the index must be from 0 to " + list.size() + ".");
        }
        if (last && value == Values.ABSENT) {
            throw new MisuseException("Cannot unset " + path + ": a list has no holes. Use splice.");
        }
        Object child = last ? value : put(Values.child(list, key), path, depth + 1, value);
        return index == list.size() ? list.append(child) : list.with(index, child);
    }
}
