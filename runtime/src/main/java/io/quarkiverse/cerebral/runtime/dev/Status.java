package io.quarkiverse.cerebral.runtime.dev;

import io.quarkiverse.cerebral.runtime.engine.Run;

/** How far an execution or step has come. Exports hold these names. */
enum Status {
    RUNNING,
    COMPLETED,
    HANDLED,
    FAILED,
    CANCELLED;

    static Status of(Run run) {
        return switch (run.status()) {
            case RUNNING -> RUNNING;
            case SUCCEEDED -> COMPLETED;
            case HANDLED -> HANDLED;
            case FAILED -> FAILED;
            case CANCELLED -> CANCELLED;
        };
    }
}
