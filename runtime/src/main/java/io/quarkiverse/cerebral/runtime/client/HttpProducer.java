package io.quarkiverse.cerebral.runtime.client;

import io.quarkiverse.cerebral.http.Http;
import io.quarkiverse.cerebral.runtime.boot.EngineCustomizer;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.scope.Apps;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Offers the HTTP provider to actions, and as the bean {@code Http}. */
@Singleton
public final class HttpProducer implements EngineCustomizer {

    private final NamedClients clients;

    HttpProducer(NamedClients clients) {
        this.clients = clients;
    }

    @Override
    public void customize(EngineBuilder builder) {
        builder.provider(HttpProvider.forActions(clients));
    }

    @Produces
    @ApplicationScoped
    Http http(Apps apps) {
        return new HttpProvider(clients, () -> {
            StepContext step = StepContext.current();
            return step != null ? CallOwner.of(step) : new CallOwner(apps.engine(), apps.currentOrNull(), null);
        });
    }
}
