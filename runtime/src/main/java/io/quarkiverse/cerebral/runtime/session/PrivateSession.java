package io.quarkiverse.cerebral.runtime.session;

import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;

/** The session of an app outside HTTP. Nobody could come back to it, so it is never stored. */
final class PrivateSession extends Session {
    private final ScopeInstance scope;

    PrivateSession(ScopeInstance scope) {
        super(new SessionId(Signer.randomId(), ""));
        this.scope = scope;
    }

    @Override
    public ScopeInstance scope() {
        return scope;
    }

    @Override
    protected boolean isStored() {
        return false;
    }
}
