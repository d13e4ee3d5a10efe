package io.quarkiverse.cerebral.runtime.watch;

import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps to the turn of each joined instance that was the latest at its first read. */
public final class PinnedInstances implements JoinedInstances {

    private final JoinedInstances live;
    private final Map<String, Vec> keys = new HashMap<>(2);
    private final Map<Path, Snapshot> snapshots = new HashMap<>(2);

    public PinnedInstances(JoinedInstances live) {
        this.live = live;
    }

    @Override
    public synchronized Vec keys(String module) {
        return keys.computeIfAbsent(module, live::keys);
    }

    @Override
    public synchronized @Nullable Snapshot find(String module, String key) {
        return snapshots.computeIfAbsent(Path.of(module, key), unused -> live.find(module, key));
    }
}
