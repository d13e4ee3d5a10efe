package io.quarkiverse.cerebral.runtime.tree.spec;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an operator does to its target, so that the flow check can compare their types.
 *
 * @param values each a tag, or a value that may hold tags
 */
public record WriteSpec(Kind kind, TagSpec target, List<@Nullable Object> values) {

    public enum Kind {
        /** The target becomes the value; without one, something that is known only when the step runs. */
        REPLACE,
        REMOVE,
        /** The target is a list, and each value becomes an element. */
        ELEMENTS,
        /** The target is a list, and the value is a list of elements or else one. */
        CONCAT,
        MERGE,
        TOGGLE,
        /** The target and the value are numbers. */
        ADD
    }
}
