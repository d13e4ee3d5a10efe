package io.quarkiverse.cerebral.runtime.engine.scope;

/** The synchronous steps of an execution between two waits. */
public abstract class Turn {

    protected abstract TurnOwner execution();

    /** Runs the steps. The calling thread holds the scope. */
    protected abstract void play(ScopeInstance scope);
}
