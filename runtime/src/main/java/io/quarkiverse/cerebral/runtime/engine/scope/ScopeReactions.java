package io.quarkiverse.cerebral.runtime.engine.scope;

/** The reactions of a scope, as its turns see them. Only the thread that holds the scope calls this. */
public interface ScopeReactions {

    /** Before a turn's first step. */
    void prepare(TurnOwner owner);

    /** Fires those whose values changed. */
    void flush(TurnOwner owner);

    /** Has them take the state of the next turn's start for what they last saw. */
    void overlook();
}
