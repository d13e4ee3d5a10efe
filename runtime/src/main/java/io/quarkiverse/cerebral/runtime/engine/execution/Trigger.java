package io.quarkiverse.cerebral.runtime.engine.execution;

/** What started an execution. */
public enum Trigger {
    URL,
    CLIENT,
    SIGNAL,
    REACTION,
    CODE
}
