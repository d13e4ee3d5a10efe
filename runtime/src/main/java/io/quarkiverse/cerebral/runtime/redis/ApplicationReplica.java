package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.Engine;
import io.quarkiverse.cerebral.runtime.engine.ScopeInstance;
import org.jboss.logging.Logger;

/** The application scope, which every node follows and which never expires. */
final class ApplicationReplica extends Replica {

    private static final Logger LOG = Logger.getLogger(ApplicationReplica.class);

    private final ScopeInstance scope;

    ApplicationReplica(Node node, Engine engine) {
        super(node, Release.of(engine, Scope.APPLICATION), node.keys.application(), "");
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
    long idleMillis() {
        return 0;
    }

    @Override
    void lost() {
        LOG.warnf(
                "Redis no longer has %s, so the application's state starts anew. Turn persistence on, and eviction off.",
                node.keys.application());
    }
}
