package io.quarkiverse.cerebral.runtime.tree.spec;

import org.jspecify.annotations.Nullable;

/**
 * What an action answered: a path, and outputs as a chain from the last to the first.
 *
 * @param key where {@code value} goes in the props; without one, {@code value} is an object to merge, or null for nothing
 */
public record OutcomeSpec(
        @Nullable String path,
        @Nullable String key,
        @Nullable Object value,
        @Nullable OutcomeSpec earlier) {}
