package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.CerebralError;
import io.quarkiverse.cerebral.runtime.engine.model.ErrorHandler;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.model.Plan;
import io.quarkiverse.cerebral.runtime.engine.model.PlanNode;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.scope.EngineThread;
import io.quarkiverse.cerebral.runtime.engine.scope.LimitException;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An execution's latest error, and the search for its handler: sequences from the inside out, then modules up to the root. */
final class ErrorHandling {

    Throwable error;
    String place;

    /** Whether any handler has started. */
    boolean seen;

    /** The depth of the next module to ask. */
    private int depth;

    private ErrorHandling(Throwable error, String place, int depth) {
        this.error = error;
        this.place = place;
        this.depth = depth;
    }

    /** Ends the execution's branches, and goes on in a handler if there is one. */
    static void handle(Run run, Plan plan, PlanNode node, Dict props, Throwable error, @Nullable Run settled) {
        run.stopBranches();
        ErrorHandling failure = run.failure;
        if (failure == null) {
            failure = new ErrorHandling(
                    error, plan.place(node), run.model.module().size());
            run.failure = failure;
        }
        failure.error = error;
        failure.place = plan.place(node);
        if (settled != null && settled.error() == error) {
            // A signal that this step ran has been through its handlers.
            failure.seen = true;
            run.outcome = new Run.Result(settled.status(), props, error);
            return;
        }
        ErrorHandler handler = mayBeHandled(run, error) ? failure.find(run, node) : null;
        ScopeInstance held = run.scope();
        boolean onOrigin = handler != null && handler.plan().module().isRoot() && held != run.app.request;
        if (handler == null || (onOrigin && run.app.request.isClosed())) {
            run.outcome = new Run.Result(Run.Status.FAILED, props, error);
            return;
        }
        failure.seen = true;
        Engine engine = run.app.engine;
        ExecutionListener listener = run.listener();
        if (listener != null) {
            listener.handling(run, handler, error);
        }
        if (engine.throwToConsole) {
            engine.failures.failed(run, error, true);
        }
        Branch branch = new Branch(handler.plan(), props.with("error", inProps(engine, error)), null);
        if (onOrigin) {
            run.waits().moveTo(run.app.request, branch, handler.steps().entry());
        } else {
            PlanRunner.advance(run, held, branch, handler.steps().entry());
        }
    }

    private static boolean mayBeHandled(Run run, Throwable error) {
        return run.model.kind() != SignalModel.Kind.WRITE
                && !(error instanceof LimitException)
                && !run.scope().draft().isBroken();
    }

    private @Nullable ErrorHandler find(Run run, PlanNode failed) {
        for (PlanNode guard = failed.guard(); guard != null; guard = guard.outerGuard()) {
            ErrorHandler handler = first(guard.handlers());
            if (handler != null) {
                return handler;
            }
        }
        while (depth >= 0) {
            ModuleNode module = run.app.modules().find(run.model.module().prefix(depth--));
            ErrorHandler handler = module == null ? null : first(module.handlers());
            if (handler != null) {
                return handler;
            }
        }
        return null;
    }

    private @Nullable ErrorHandler first(List<ErrorHandler> handlers) {
        for (ErrorHandler handler : handlers) {
            if (handler.type().isInstance(error)) {
                return handler;
            }
        }
        return null;
    }

    private static @Nullable Object inProps(Engine engine, Throwable error) {
        try {
            return engine.converter.freeze(error, "error");
        } catch (MisuseException e) {
            EngineThread.report(
                    "The details of a " + error.getClass().getName() + " cannot be given to its handler", e);
            return Dict.of("name", nameOf(error)).with("message", error.getMessage());
        }
    }

    /** What stands for an error in props and state. */
    static Map<String, ?> describe(Throwable error) {
        Map<String, @Nullable Object> shown = new LinkedHashMap<>();
        shown.put("name", nameOf(error));
        shown.put("message", error.getMessage());
        if (error instanceof CerebralError detailed) {
            detailed.details().forEach((key, value) -> {
                if (!shown.containsKey(key)) {
                    shown.put(key, value);
                }
            });
        }
        return shown;
    }

    /** The engine's own classes are internal, so they show as the public class that they extend. */
    private static String nameOf(Throwable error) {
        Class<?> type = error.getClass();
        while (type.isAnonymousClass() || type == MisuseException.class) {
            type = type.getSuperclass();
        }
        return type.getSimpleName();
    }
}
