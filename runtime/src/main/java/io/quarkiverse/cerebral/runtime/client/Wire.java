package io.quarkiverse.cerebral.runtime.client;

import io.quarkus.rest.client.reactive.NotBody;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;

/**
 * The one REST client method behind every request. {@link WireFilter} replaces its method and address. It is a
 * registered client because only those get both the application's filters and {@code quarkus.rest-client.*}.
 */
@RegisterRestClient(configKey = Wire.CONFIG_KEY, baseUri = Wire.PLACEHOLDER)
public interface Wire {

    String CONFIG_KEY = "cerebral";
    String PLACEHOLDER = "http://unused.invalid";

    @GET
    Uni<Response> send(@NotBody Exchange exchange);
}
