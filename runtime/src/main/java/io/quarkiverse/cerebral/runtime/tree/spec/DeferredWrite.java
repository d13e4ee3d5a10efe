package io.quarkiverse.cerebral.runtime.tree.spec;

import org.jspecify.annotations.Nullable;

/**
 * Lets an operator that waits write state, which it cannot do outside a turn. Added to its outcome with {@code with}, this
 * is set in the turn that goes on.
 *
 * @param target a tag of the public API
 */
public record DeferredWrite(
        Described<TagSpec> target, @Nullable Object value) {}
