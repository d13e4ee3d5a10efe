package io.quarkiverse.cerebral.runtime.watch;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import org.jspecify.annotations.Nullable;

/** The instances of keyed modules that a {@link Source} may read. */
public interface JoinedInstances {

    JoinedInstances NONE = new JoinedInstances() {
        @Override
        public Vec keys(String module) {
            return Vec.EMPTY;
        }

        @Override
        public @Nullable Snapshot find(String module, String key) {
            return null;
        }
    };

    /** One turn of an instance. The root is a tree that holds it at {@code module.key}. */
    record Snapshot(Dict root, ComputedCache cache) {}

    /** In the order in which they were last joined. */
    Vec keys(String module);

    /** Null if the instance was not joined. */
    @Nullable
    Snapshot find(String module, String key);
}
