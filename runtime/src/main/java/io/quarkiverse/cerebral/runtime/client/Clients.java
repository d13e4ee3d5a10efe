package io.quarkiverse.cerebral.runtime.client;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkiverse.cerebral.http.HttpResponse;
import io.quarkiverse.cerebral.runtime.engine.StepContext;
import io.quarkus.runtime.Startup;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.tls.TlsConfigurationRegistry;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.core.impl.ContextInternal;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;

/** The configured clients, and what they share. Made at start-up, so that a wrong setting stops the application. */
@Startup
@Singleton
public final class Clients {

    static final String DEFAULT = "";
    private static final String PREFIX = "quarkus.cerebral.http";

    final Bodies bodies;

    /** Whether any session has ever changed its options on this node. */
    volatile boolean sessionsHaveOptions;

    private final Map<String, Settings> byName = new HashMap<>();
    private final Wires wires = new Wires();
    private final ObjectMapper mapper;
    private final Vertx vertx;

    Clients(HttpConfig config, ObjectMapper mapper, Vertx vertx, TlsConfigurationRegistry tls) {
        this.mapper = mapper;
        this.vertx = vertx;
        this.bodies = new Bodies(mapper);
        byName.put(DEFAULT, checked(PREFIX, config.defaultClient(), tls));
        config.clients().forEach((name, client) -> byName.put(name, checked(PREFIX + ".clients." + name, client, tls)));
    }

    private static Settings checked(String prefix, HttpConfig.Client client, TlsConfigurationRegistry tls) {
        String tlsName = client.tlsConfigurationName().orElse(null);
        if (tlsName != null && tls.get(tlsName).isEmpty()) {
            throw new ConfigurationException(
                    prefix + ".tls-configuration-name: nothing is configured in quarkus.tls." + tlsName + ".");
        }
        try {
            return new Settings(prefix, client);
        } catch (IllegalArgumentException e) {
            throw new ConfigurationException(e.getMessage(), e);
        }
    }

    Settings named(String name) {
        Settings settings = byName.get(name);
        if (settings == null) {
            throw new IllegalArgumentException("There is no HTTP client " + Urls.quoted(name) + ". " + PREFIX
                    + ".clients has " + new TreeSet<>(byName.keySet()).tailSet(DEFAULT, false) + ".");
        }
        return settings;
    }

    Uni<HttpResponse> send(Asked asked, Caller caller) {
        Call.Plan plan;
        try {
            plan = new Planner(this, caller).plan(asked);
        } catch (IllegalArgumentException e) {
            return Uni.createFrom().failure(e);
        }
        HttpScope scope = caller.scope();
        StepContext step = caller.step();
        Reservation reservation =
                step != null && step.isActive() ? Reservation.make(plan.url(), scope, step.execution()) : null;
        return Uni.createFrom().emitter(emitter -> {
            ContextInternal context = (ContextInternal) vertx.getOrCreateContext();
            new Call(plan, scope, wires.get(plan.settings().tlsName), mapper, context, emitter).start(reservation);
        });
    }

    @PreDestroy
    void close() throws IOException {
        wires.close();
    }
}
