package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.runtime.boot.EngineCustomizer;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.execution.FailureLog;
import jakarta.inject.Singleton;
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
            } else {
                FailureLog.SYSTEM.failed(run, error, handled);
            }
        });
    }
}
