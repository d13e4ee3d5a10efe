package io.quarkiverse.cerebral.runtime.tree;

import org.jspecify.annotations.Nullable;

/** Something that stands for a value: a tag. */
public abstract class Placeholder {

    /** Gives the tree value of a placeholder, or {@link Values#ABSENT}. */
    public interface Resolver {
        @Nullable
        Object valueOf(Placeholder placeholder);
    }
}
