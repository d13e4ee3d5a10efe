package io.quarkiverse.cerebral.runtime.telemetry;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkiverse.cerebral.runtime.boot.EngineCustomizer;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.execution.ExecutionListener;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.keyed.KeyedModules;
import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Reports to Micrometer. It is a bean only when the application has that. */
@Singleton
public final class Metrics implements EngineCustomizer, ExecutionListener {

    private record Series(String signal, String outcome) {}

    private final MeterRegistry registry;
    private final Map<Series, Timer> timers = new ConcurrentHashMap<>();

    Metrics(MeterRegistry registry) {
        this.registry = registry;
    }

    @Override
    public void customize(EngineBuilder builder) {
        builder.listener(this);
    }

    void registerGauges(@Observes StartupEvent event, Engine engine, Sessions sessions) {
        gauge("cerebral.sessions", "Sessions that this node holds", sessions::residentCount)
                .register(registry);
        gauge("cerebral.pages", "Live pages on this node", sessions::pages).register(registry);
        gauge("cerebral.executions.waiting", "Executions that wait for a step or a turn", engine::running)
                .register(registry);
        KeyedModules keyed = KeyedModules.of(engine);
        if (keyed != null) {
            gauge("cerebral.instances", "Instances of keyed modules that this node holds", keyed::openCount)
                    .register(registry);
            queue(
                    "instance",
                    () -> keyed.open().stream()
                            .mapToLong(instance -> instance.scope().queued())
                            .sum());
        }
        queue("application", () -> engine.application().queued());
        queue(
                "session",
                () -> sessions.resident().stream()
                        .mapToLong(session -> session.scope().queued())
                        .sum());
    }

    private void queue(String scope, Supplier<Number> length) {
        gauge("cerebral.turns.queued", "Turns that run or wait for their scope", length)
                .tag("scope", scope)
                .register(registry);
    }

    private static Gauge.Builder<?> gauge(String name, String description, Supplier<Number> value) {
        return Gauge.builder(name, value).description(description);
    }

    @Override
    public void started(Run run) {
        if (run.model().kind() != SignalModel.Kind.WRITE) {
            run.attach(Timer.Sample.class, Timer.start(registry));
        }
    }

    @Override
    public void ended(Run run) {
        Timer.Sample sample = run.attachment(Timer.Sample.class);
        if (sample != null) {
            sample.stop(timers.computeIfAbsent(
                    new Series(ExecutionLabels.signal(run), ExecutionLabels.outcome(run)), this::timer));
        }
    }

    private Timer timer(Series series) {
        return Timer.builder("cerebral.signals")
                .description("Executions, from their first step until their last turn is stored")
                .tag("signal", series.signal)
                .tag("outcome", series.outcome)
                .register(registry);
    }
}
