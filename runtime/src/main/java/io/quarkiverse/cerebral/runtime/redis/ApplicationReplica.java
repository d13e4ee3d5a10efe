package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import org.jboss.logging.Logger;

/** Keeps this node's copy of the application scope, which every node follows and which never expires. */
final class ApplicationReplica extends ScopeReplica {

    private static final Logger LOG = Logger.getLogger(ApplicationReplica.class);

    private final ScopeInstance scope;

    ApplicationReplica(LocalNode node, Engine engine) {
        super(
                new StoredScope(node, node.keys.application(), node.keys.channel(), "", 0),
                StateUpgrader.of(engine, Scope.APPLICATION));
        scope = engine.application();
    }

    @Override
    ScopeInstance scope() {
        return scope;
    }

    @Override
    boolean isFollowed() {
        return true;
    }

    @Override
    void lost() {
        LOG.warnf(
                "Redis no longer has %s, so the application's state starts anew. Turn persistence on, and eviction off.",
                node.keys.application());
    }
}
