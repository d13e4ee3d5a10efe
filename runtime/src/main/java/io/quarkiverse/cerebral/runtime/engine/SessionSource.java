package io.quarkiverse.cerebral.runtime.engine;

import io.quarkiverse.cerebral.Scope;

/** An app's way to its visitor's session. The app asks at every use, and only when session state is really used. */
@FunctionalInterface
public interface SessionSource {

    ScopeInstance session();

    /** Throws if a wider scope may not be read, because it could not be refreshed. Not called for a turn's own scope. */
    default void check(Scope scope) {}

    /** Ends the session. It may be called in a turn, also of that session, so it must not wait. */
    default void end() {
        session().close("its session ended");
    }
}
