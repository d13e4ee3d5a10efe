package io.quarkiverse.cerebral.runtime.tree;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One write.
 *
 * @param operator the name it was made under, such as {@code push}
 * @param before what lay at the path, or {@link Values#ABSENT}
 * @param after what lies there now, or {@link Values#ABSENT}
 * @param splice for a write to a list, the part that changed, which is all that a store needs to send
 */
public record Change(
        String operator,
        Path path,
        @Nullable Object before,
        @Nullable Object after,
        @Nullable Splice splice) {

    /** {@code count} elements at {@code start} gave way to {@code items}. */
    public record Splice(int start, int count, Vec items) {}

    public Dict applyTo(Dict tree) {
        return Edits.set(tree, path, after);
    }

    /** By how much the tree's {@link Values#weight} grew, found at the cost of the change alone. */
    public long growth() {
        if (splice != null) {
            Vec removed = ((Vec) Objects.requireNonNull(before)).slice(splice.start, splice.start + splice.count);
            return Values.weight(splice.items) - Values.weight(removed);
        }
        long key = before == Values.ABSENT || after == Values.ABSENT ? Values.weight(path.last()) : 0;
        return Values.weight(after) - Values.weight(before) + (after == Values.ABSENT ? -key : key);
    }
}
