package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.runtime.engine.scope.LimitException;
import io.quarkiverse.cerebral.runtime.engine.spi.UnavailableException;
import java.lang.System.Logger.Level;
import java.util.concurrent.CancellationException;

/** Where failures go that no waiting step takes over, and with {@code throw-to-console} those that a handler took. */
@FunctionalInterface
public interface FailureLog {

    FailureLog SYSTEM = (run, error, handled) -> {
        System.Logger log = System.getLogger("io.quarkiverse.cerebral");
        if (error instanceof LimitException
                || error instanceof UnavailableException
                || error instanceof CancellationException) {
            // These come in floods, and their stack says nothing.
            log.log(Level.WARNING, () -> run.signal() + " did not finish: " + error.getMessage());
        } else {
            log.log(
                    Level.ERROR,
                    () -> run.failedAt() + (handled ? " failed, and a handler took over" : " failed"),
                    error);
        }
    };

    void failed(Run run, Throwable error, boolean handled);
}
