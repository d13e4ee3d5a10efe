package io.quarkiverse.cerebral.runtime.engine.scope;

import io.quarkiverse.cerebral.Scope;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** An app's way to its visitor's session. The app asks at every use, and only when session state is really used. */
@FunctionalInterface
public interface SessionSource {

    ScopeInstance session();

    /** The session, if it has been asked for already. Unlike {@link #session}, this has no effect. */
    default @Nullable ScopeInstance peek() {
        return null;
    }

    /** Throws if a wider scope may not be read, because it could not be refreshed. Not called for a turn's own scope. */
    default void check(Scope scope) {}

    /**
     * Ends the session. It may be called in a turn, also of that session, so it must not wait.
     *
     * @return completes when the store has dropped the state
     */
    default CompletableFuture<Void> end() {
        session().close("its session ended");
        return CompletableFuture.completedFuture(null);
    }
}
