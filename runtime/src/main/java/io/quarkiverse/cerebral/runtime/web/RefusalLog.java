package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.runtime.boot.EngineCustomizer;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.execution.FailureLog;
import jakarta.inject.Singleton;
import org.jboss.logging.Logger;

/** Any visitor can make a secured bean refuse an action, so that is worth one line, and no error with a stack. */
@Singleton
class RefusalLog implements EngineCustomizer {

    private static final Logger LOG = Logger.getLogger("io.quarkiverse.cerebral");

    @Override
    public void customize(EngineBuilder engine) {
        engine.failures((run, error, handled) -> {
            if (Failures.isRefusal(error)) {
                LOG.warnf("%s was refused: %s", run.failedAt(), error);
            } else {
                FailureLog.SYSTEM.failed(run, error, handled);
            }
        });
    }
}
