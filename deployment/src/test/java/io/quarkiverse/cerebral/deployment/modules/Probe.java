package io.quarkiverse.cerebral.deployment.modules;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;

import io.opentelemetry.api.trace.Span;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.Step;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.common.vertx.ContextLocals;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.jboss.logging.MDC;

/** One signal in each scope that notes its surroundings before, during and after a wait. */
@Singleton
public class Probe {

    public record Seen(String user, String bean, Object log, Object local, String trace) {}

    @RequestScoped
    public static class Tenant {
        static final AtomicInteger ALIVE = new AtomicInteger();

        private String name;

        String name() {
            return name == null ? name("new") : name;
        }

        String name(String given) {
            ALIVE.incrementAndGet();
            name = given;
            return name;
        }

        @PreDestroy
        void end() {
            ALIVE.decrementAndGet();
        }
    }

    final Map<String, List<Seen>> seen = new ConcurrentHashMap<>();
    final AtomicInteger waiting = new AtomicInteger();
    volatile CompletableFuture<Void> gate;
    private volatile Uni<Void> shared;

    @Inject
    SecurityIdentity identity;

    @Inject
    Tenant tenant;

    @Inject
    State state;

    void reset() {
        seen.clear();
        waiting.set(0);
        gate = new CompletableFuture<>();
        shared = Uni.createFrom().completionStage(gate).memoize().indefinitely();
    }

    Uni<Void> shared() {
        return shared.onSubscription().invoke(waiting::incrementAndGet);
    }

    Seen look() {
        return new Seen(
                identity.getPrincipal().getName(),
                tenant.name(),
                MDC.get("who"),
                ContextLocals.get("who", null),
                Span.current().getSpanContext().getTraceId());
    }

    @CerebralModule("visit")
    ModuleDefinition request() {
        return ModuleDefinition.create()
                .signal("waited", waited())
                .signal("gateOpened", sequence(set(moduleState("who"), "opener"), effect(c -> gate.complete(null))));
    }

    @CerebralModule(value = "everybody", scope = Scope.APPLICATION)
    ModuleDefinition application() {
        return ModuleDefinition.create()
                .state(Map.of("count", 0))
                .signal("waited", waited())
                .signal(
                        "counted",
                        sequence(increment(moduleState("count")), action(c -> Outcome.output("seen", look()))));
    }

    private Sequence waited() {
        Step note = effect(context -> note(context.get(props("who").as(String.class))));
        return sequence(
                set(moduleState("who"), props("who")),
                note,
                async(context -> shared().map(open -> Outcome.output("continued", state.get(props("who"))))),
                note,
                blocking(context -> note(context.get(props("continued").as(String.class)))),
                delay(1),
                note);
    }

    private Outcome note(String who) {
        seen.computeIfAbsent(who, key -> new CopyOnWriteArrayList<>()).add(look());
        return Outcome.none();
    }
}
