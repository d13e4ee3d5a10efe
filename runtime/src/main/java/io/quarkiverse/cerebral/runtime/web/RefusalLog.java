package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.runtime.boot.EngineCustomizer;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.execution.FailureLog;
import io.quarkiverse.cerebral.runtime.engine.execution.Trigger;
import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import org.jboss.logging.Logger;

/** Logs the failures that any visitor can cause, such as a secured bean's refusal, in one line and without a stack. */
@Singleton
class RefusalLog implements EngineCustomizer {

    private static final Logger LOG = Logger.getLogger("io.quarkiverse.cerebral");

    @Override
    public void customize(EngineBuilder engine) {
        engine.failures((run, error, handled) -> {
            if (ErrorMapping.isRefusal(error)) {
                LOG.warnf("%s was refused: %s", run.failedAt(), error);
            } else if (isVisitorsMistake(error)) {
                // Nobody is told of it when a signal was sent.
                Logger.Level level =
                        run.isSent() && run.trigger() != Trigger.URL ? Logger.Level.WARN : Logger.Level.DEBUG;
                LOG.logf(level, "%s was refused: %s", run.failedAt(), error);
            } else {
                FailureLog.SYSTEM.failed(run, error, handled);
            }
        });
    }

    private static boolean isVisitorsMistake(Throwable error) {
        if (!ErrorMapping.refusedFields(error).isEmpty()) {
            return true;
        }
        if (!ErrorMapping.isAnsweredByRest(error)) {
            return false;
        }
        // A mapper for all exceptions does not make them the visitor's.
        return error instanceof WebApplicationException own
                ? own.getResponse().getStatus() < 500
                : RestExceptionMappers.hasOwnMapper(error);
    }
}
