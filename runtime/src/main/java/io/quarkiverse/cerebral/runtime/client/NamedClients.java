package io.quarkiverse.cerebral.runtime.client;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkiverse.cerebral.http.HttpResponse;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.memory.MemoryBudget;
import io.quarkus.runtime.Startup;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.tls.TlsConfigurationRegistry;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Holds the settings of each configured client, and starts their calls. Made at start-up, so that a wrong setting stops the application. */
@Startup
@Singleton
public final class NamedClients {

    static final String DEFAULT = "";
    private static final String PREFIX = "quarkus.cerebral.http";

    /** Whether any session has ever changed its options on this node. */
    volatile boolean sessionsHaveOptions;

    private final Map<String, CallSettings> byName = new HashMap<>();
    private final RestClients restClients = new RestClients();
    /** Making it takes long, and most applications start without a call. */
    private final Instance<ObjectMapper> mappers;

    private volatile @Nullable ObjectMapper mapper;

    private final Vertx vertx;
    private final MemoryBudget budget;

    NamedClients(
            HttpConfig config,
            Instance<ObjectMapper> mapper,
            Vertx vertx,
            MemoryBudget budget,
            TlsConfigurationRegistry tls) {
        this.budget = budget;
        this.mappers = mapper;
        this.vertx = vertx;

        byName.put(DEFAULT, checked(PREFIX, config.defaultClient(), tls));
        config.clients().forEach((name, client) -> byName.put(name, checked(PREFIX + ".clients." + name, client, tls)));
    }

    private static CallSettings checked(String prefix, HttpConfig.Client client, TlsConfigurationRegistry tls) {
        String tlsName = client.tlsConfigurationName().orElse(null);
        if (tlsName != null && tls.get(tlsName).isEmpty()) {
            throw new ConfigurationException(
                    prefix + ".tls-configuration-name: nothing is configured in quarkus.tls." + tlsName + ".");
        }
        try {
            return new CallSettings(prefix, client);
        } catch (IllegalArgumentException e) {
            throw new ConfigurationException(e.getMessage(), e);
        }
    }

    BodyEncoder bodies() {
        return new BodyEncoder(mapper());
    }

    CallSettings named(String name) {
        CallSettings settings = byName.get(name);
        if (settings == null) {
            throw new IllegalArgumentException("There is no HTTP client " + RequestUrls.quoted(name) + ". " + PREFIX
                    + ".clients has " + new TreeSet<>(byName.keySet()).tailSet(DEFAULT, false) + ".");
        }
        return settings;
    }

    Uni<HttpResponse> send(CallArguments asked, CallOwner caller) {
        HttpCall.Prepared plan;
        try {
            plan = new CallPlanner(this, caller).plan(asked);
        } catch (IllegalArgumentException e) {
            return Uni.createFrom().failure(e);
        }
        HttpScope scope = caller.scope();
        StepContext step = caller.step();
        PendingCall reservation =
                step != null && step.isActive() ? PendingCall.make(plan.url(), scope, step.execution()) : null;
        return Uni.createFrom().emitter(emitter -> {
            Context context = vertx.getOrCreateContext();
            new HttpCall(plan, scope, restClients.get(plan.settings().tlsName), mapper(), budget, context, emitter)
                    .start(reservation);
        });
    }

    @PreDestroy
    void close() throws IOException {
        restClients.close();
    }

    /** Looked up at the first call, so that the start need not wait for Jackson. */
    private ObjectMapper mapper() {
        ObjectMapper known = mapper;
        if (known == null) {
            known = mappers.get();
            mapper = known;
        }
        return known;
    }
}
