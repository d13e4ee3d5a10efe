package io.quarkiverse.cerebral.runtime.keyed;

import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.smallrye.mutiny.Uni;
import java.util.List;

/**
 * One instance in its store, while this node holds it. It reports what it learns to its {@link KeyedInstance}. State and changes are in
 * stored form: rooted as {@code {module: state}}, without the key and without presence. Safe for any thread.
 */
public interface InstanceCopy {

    /** Completes once the instance shows every write that was acknowledged before this call. */
    Uni<Void> refresh();

    /** Gains the sole right to write, and brings the instance up to date. */
    Uni<Void> begin();

    /** Stores the changes and sends the broadcasts, all or none, and gives up the right to write. */
    Uni<Void> commit(List<Change> changes, Dict state, long size, List<Broadcast> broadcasts);

    /** Whether anybody has written it. */
    boolean isStored();

    /** Throws if the last attempt to catch up with the store failed. */
    default void check() {}

    /** The pages of this node that follow it, or their {@link KeyedInstance#arrivals}, have changed. */
    default void pagesChanged() {}

    /** Called under the lock of {@link OpenInstances}, so that it comes before the next copy is opened. */
    void close();
}
