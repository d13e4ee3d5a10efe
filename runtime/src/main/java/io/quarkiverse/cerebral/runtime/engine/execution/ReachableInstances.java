package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.runtime.engine.scope.KeyedScope;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.watch.JoinedInstances;
import io.quarkiverse.cerebral.testing.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * The instances that code on a scope may read: those that its app has joined, and the one that the scope itself may be.
 *
 * @param inTurn whether the reading thread holds that scope, and so sees its draft
 */
record ReachableInstances(JoinedInstances joined, ScopeInstance held, KeyedScope own, boolean inTurn)
        implements JoinedInstances {

    static JoinedInstances of(App app, @Nullable ScopeInstance held, boolean inTurn) {
        KeyedRuntime keyed = app.engine.keyed;
        JoinedInstances joined = keyed == null ? NONE : keyed.joinedBy(app);
        KeyedScope own = held == null ? null : held.keyed();
        return held == null || own == null ? joined : new ReachableInstances(joined, held, own, inTurn);
    }

    @Override
    public Vec keys(String module) {
        return module.equals(own.module()) ? Vec.EMPTY.append(own.key()) : joined.keys(module);
    }

    @Override
    public @Nullable Snapshot find(String module, String key) {
        return module.equals(own.module()) && key.equals(own.key())
                ? new Snapshot(inTurn ? held.draft().state() : held.state(), held.cache())
                : joined.find(module, key);
    }
}
