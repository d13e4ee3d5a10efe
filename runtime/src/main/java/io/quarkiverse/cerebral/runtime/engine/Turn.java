package io.quarkiverse.cerebral.runtime.engine;

/** The synchronous steps of an execution between two waits. */
abstract class Turn {

    abstract Run execution();

    /** Runs the steps. The calling thread holds the scope. */
    abstract void play(ScopeInstance scope);
}
