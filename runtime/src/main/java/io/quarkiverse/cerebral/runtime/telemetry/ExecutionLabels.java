package io.quarkiverse.cerebral.runtime.telemetry;

import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.scope.LimitException;
import io.quarkiverse.cerebral.runtime.engine.spi.UnavailableException;

/** What metrics and traces say of an execution. */
final class ExecutionLabels {

    /** Names that are made at run time may hold a visitor's data, and have no bound. */
    private static final String UNDECLARED = "(undeclared)";

    private ExecutionLabels() {}

    static String signal(Run run) {
        SignalModel model = run.model();
        ModuleNode module = run.app().engine().modules().find(model.module());
        boolean declared = module != null
                && (model.equals(run.app().engine().signals().get(model.name()))
                        || module.reactions().stream()
                                .anyMatch(reaction -> reaction.body().equals(model)));
        return declared ? model.name() : UNDECLARED;
    }

    static String outcome(Run run) {
        return switch (run.status()) {
            case RUNNING, SUCCEEDED -> "succeeded";
            case HANDLED -> "handled";
            case CANCELLED -> "cancelled";
            case FAILED ->
                run.error() instanceof LimitException
                        ? "limited"
                        : run.error() instanceof UnavailableException ? "unavailable" : "failed";
        };
    }
}
