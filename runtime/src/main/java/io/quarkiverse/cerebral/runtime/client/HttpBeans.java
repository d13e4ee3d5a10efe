package io.quarkiverse.cerebral.runtime.client;

import io.quarkiverse.cerebral.http.Http;
import io.quarkiverse.cerebral.runtime.boot.EngineCustomizer;
import io.quarkiverse.cerebral.runtime.engine.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.StepContext;
import io.quarkiverse.cerebral.runtime.scope.Apps;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Offers the provider to actions and to beans. */
@Singleton
public final class HttpBeans implements EngineCustomizer {

    private final Clients clients;

    HttpBeans(Clients clients) {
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
            return step != null ? Caller.of(step) : new Caller(apps.engine(), apps.currentOrNull(), null);
        });
    }
}
