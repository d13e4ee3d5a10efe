package io.quarkiverse.cerebral.runtime.engine;

/** What started an execution. */
public enum Trigger {
    URL,
    CLIENT,
    SIGNAL,
    REACTION,
    CODE
}
