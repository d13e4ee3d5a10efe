package io.quarkiverse.cerebral.runtime.engine.scope;

/** Hears when scopes begin and end, and what becomes of their turns. */
public interface ScopeListener {

    /** The changes since the scope's last {@code turnsEnded} were kept, or else undone. */
    default void turnsEnded(ScopeInstance scope, boolean kept) {}

    /** One turn was refused: the scope's last {@code changes} changes are undone. {@link #turnsEnded} still follows. */
    default void turnUndone(ScopeInstance scope, int changes) {}

    default void scopeOpened(ScopeInstance scope) {}

    default void scopeClosed(ScopeInstance scope) {}
}
