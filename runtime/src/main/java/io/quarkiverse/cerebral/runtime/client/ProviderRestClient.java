package io.quarkiverse.cerebral.runtime.client;

import io.quarkus.rest.client.reactive.NotBody;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;

/**
 * The one REST client method behind every request. {@link RestClientFilters} replaces its method and address. It is a
 * registered client because only those get both the application's filters and {@code quarkus.rest-client.*}.
 */
@RegisterRestClient(configKey = ProviderRestClient.CONFIG_KEY, baseUri = ProviderRestClient.PLACEHOLDER)
public interface ProviderRestClient {

    String CONFIG_KEY = "cerebral";
    String PLACEHOLDER = "http://unused.invalid";

    @GET
    Uni<Response> send(@NotBody HttpAttempt exchange);
}
