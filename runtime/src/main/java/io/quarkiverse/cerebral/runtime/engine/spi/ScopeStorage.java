package io.quarkiverse.cerebral.runtime.engine.spi;

import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.smallrye.mutiny.Uni;
import java.util.List;

/**
 * Keeps one scope's state somewhere else. The engine calls {@link #begin}, plays the turns that are waiting, and calls
 * {@link #commit}; never two such batches at once. A failure of either fails every execution in the batch.
 *
 * <p>Only the backing calls {@code ScopeInstance.publish}, since only it knows which of two states is the later.
 */
public interface ScopeStorage {

    /** Gains the sole right to write, and gives the latest state: the same instance as last time if nothing changed. */
    Uni<Dict> begin();

    /** Stores the changes, which may be none, gives up the right to write, and publishes {@code state} before it completes. */
    Uni<Void> commit(List<Change> changes, Dict state);
}
