package io.quarkiverse.cerebral.runtime.telemetry;

import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.Scope;
import io.quarkiverse.cerebral.runtime.boot.EngineCustomizer;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.execution.ExecutionListener;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.engine.execution.Trigger;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import io.vertx.core.impl.ContextInternal;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.Locale;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/**
 * Reports to OpenTelemetry. Of an error only the type is told, since its message may quote state or props. It is a bean only
 * when the application has OpenTelemetry.
 */
@Singleton
public final class Traces implements EngineCustomizer {

    private final Instance<OpenTelemetry> telemetry;
    private final boolean disabled;

    Traces(
            Instance<OpenTelemetry> telemetry,
            @ConfigProperty(name = "quarkus.otel.sdk.disabled", defaultValue = "false") boolean disabled) {
        this.telemetry = telemetry;
        this.disabled = disabled;
    }

    @Override
    public void customize(EngineBuilder builder) {
        if (!disabled && telemetry.isResolvable()) {
            builder.listener(new Spans(telemetry.get().getTracer("io.quarkiverse.cerebral")));
        }
    }

    private record Spans(Tracer tracer) implements ExecutionListener {

        @Override
        @SuppressWarnings("MustBeClosedChecker") // The Vert.x context is dropped with the execution.
        public void started(Run run) {
            if (run.model().kind() == SignalModel.Kind.WRITE) {
                return;
            }
            Context parent = parentOf(run);
            String signal = ExecutionLabels.signal(run);
            Context own = parent.with(tracer.spanBuilder(signal)
                    .setParent(parent)
                    .setAttribute("cerebral.signal", signal)
                    .setAttribute("cerebral.scope", lower(run.model().scope()))
                    .setAttribute("cerebral.trigger", lower(run.trigger()))
                    .startSpan());
            run.attach(Context.class, own);
            // A reaction starts in the context of the execution that set it off, and a refused execution in none of its
            // own.
            if (run.trigger() != Trigger.REACTION && !run.isDone()) {
                own.makeCurrent();
            }
        }

        private static Context parentOf(Run run) {
            StepContext caller = run.caller();
            Context parent = caller == null ? null : caller.attachment(Context.class);
            if (parent == null && caller != null) {
                parent = caller.execution().attachment(Context.class);
            }
            return parent != null ? parent : run.isDone() ? Context.root() : Context.current();
        }

        @Override
        public void ended(Run run) {
            Context own = run.attachment(Context.class);
            if (own != null) {
                Span span = Span.fromContext(own).setAttribute("cerebral.outcome", ExecutionLabels.outcome(run));
                end(span, run.status() == Run.Status.FAILED ? run.error() : null);
            }
        }

        @Override
        public void stepStarted(StepContext step) {
            StepSpec.Kind kind = step.node().kind();
            Context parent = kind == StepSpec.Kind.ASYNC || kind == StepSpec.Kind.BLOCKING
                    ? step.execution().attachment(Context.class)
                    : null;
            if (parent != null) {
                // An operator's name goes on with its arguments.
                String name = step.node().name();
                int arguments = name.indexOf('(');
                Span span = tracer.spanBuilder(arguments > 0 ? name.substring(0, arguments) : name)
                        .setParent(parent)
                        .setAttribute("cerebral.step", step.node().number())
                        .startSpan();
                step.attach(Context.class, parent.with(span));
            }
        }

        @Override
        @SuppressWarnings("MustBeClosedChecker") // The engine runs the result.
        public @Nullable Runnable entering(StepContext step) {
            Context own = step.attachment(Context.class);
            if (own == null) {
                return null;
            }
            ContextInternal shared = ContextInternal.current();
            if (shared == null || step.node().kind() != StepSpec.Kind.BLOCKING || !step.isParallel()) {
                Scope scope = own.makeCurrent();
                return scope::close;
            }
            // Quarkus keeps the current span in the Vert.x context, which the other branches use on other threads
            // meanwhile.
            ContextInternal apart = shared.unwrap().duplicate();
            apart.localContextData().putAll(shared.localContextData());
            ContextInternal outer = apart.beginDispatch();
            Scope scope = own.makeCurrent();
            return () -> {
                scope.close();
                apart.endDispatch(outer);
            };
        }

        @Override
        public void stepEnded(StepContext step, @Nullable String path, Dict output) {
            end(step, null);
        }

        @Override
        public void stepFailed(StepContext step, Throwable error) {
            end(step, error);
        }

        @Override
        public void stepCancelled(StepContext step) {
            Context own = step.attachment(Context.class);
            if (own != null) {
                Span.fromContext(own)
                        .setAttribute("cerebral.outcome", "cancelled")
                        .end();
            }
        }

        private static void end(StepContext step, @Nullable Throwable error) {
            Context own = step.attachment(Context.class);
            if (own != null) {
                end(Span.fromContext(own), error);
            }
        }

        private static void end(Span span, @Nullable Throwable error) {
            if (error != null) {
                span.setStatus(StatusCode.ERROR)
                        .setAttribute("error.type", error.getClass().getName());
            }
            span.end();
        }

        private static String lower(Enum<?> value) {
            return value.name().toLowerCase(Locale.ROOT);
        }
    }
}
