package io.quarkiverse.cerebral.runtime.dev.history;

import io.quarkiverse.cerebral.runtime.engine.execution.Run;

/** How far a recorded execution or step has come. Exports hold these names. */
public enum RecordedStatus {
    RUNNING,
    COMPLETED,
    HANDLED,
    FAILED,
    CANCELLED;

    static RecordedStatus of(Run run) {
        return switch (run.status()) {
            case RUNNING -> RUNNING;
            case SUCCEEDED -> COMPLETED;
            case HANDLED -> HANDLED;
            case FAILED -> FAILED;
            case CANCELLED -> CANCELLED;
        };
    }
}
