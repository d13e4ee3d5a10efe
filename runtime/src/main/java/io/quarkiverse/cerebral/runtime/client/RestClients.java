package io.quarkiverse.cerebral.runtime.client;

import io.quarkus.arc.Arc;
import io.quarkus.tls.TlsConfiguration;
import io.quarkus.tls.TlsConfigurationRegistry;
import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.rest.client.RestClientBuilder;
import org.eclipse.microprofile.rest.client.spi.RestClientListener;
import org.jboss.resteasy.reactive.client.api.ClientLogger;
import org.jboss.resteasy.reactive.client.api.QuarkusRestClientProperties;

/** Holds the provider's REST clients, built on first use: one for each TLS configuration that a named client asks for. */
public final class RestClients implements Closeable {

    // A listener gets only the interface and the builder, so the thread that builds tells it the rest.
    private static final ThreadLocal<TlsConfiguration> BUILDING_WITH = new ThreadLocal<>();

    private final Map<Optional<String>, ProviderRestClient> byTlsName = new ConcurrentHashMap<>();

    ProviderRestClient get(Optional<String> tlsName) {
        ProviderRestClient restClient = byTlsName.get(tlsName);
        return restClient != null ? restClient : byTlsName.computeIfAbsent(tlsName, RestClients::build);
    }

    private static ProviderRestClient build(Optional<String> tlsName) {
        TlsConfigurationRegistry registry =
                Arc.container().select(TlsConfigurationRegistry.class).get();
        TlsConfiguration.from(registry, tlsName).ifPresent(BUILDING_WITH::set);
        try {
            return RestClientInternals.newClient();
        } finally {
            BUILDING_WITH.remove();
        }
    }

    @Override
    public void close() throws IOException {
        for (ProviderRestClient restClient : byTlsName.values()) {
            ((Closeable) restClient).close();
        }
    }

    /** Takes over, after the application's settings are applied, what an {@link HttpAttempt} must control. */
    public static final class Listener implements RestClientListener {

        @Override
        @SuppressWarnings("unchecked")
        public void onNewClient(Class<?> type, RestClientBuilder builder) {
            if (type != ProviderRestClient.class) {
                return;
            }
            // A read timeout kills an upload that is still moving, and misses an answer that drips.
            builder.readTimeout(0, TimeUnit.MILLISECONDS);
            builder.followRedirects(false);

            // The REST client would add these after the point where a redirect drops credentials.
            Object configured = builder.getConfiguration().getProperty(QuarkusRestClientProperties.STATIC_HEADERS);
            Map<String, String> headers = configured == null ? Map.of() : (Map<String, String>) configured;
            builder.property(QuarkusRestClientProperties.STATIC_HEADERS, Map.of());

            builder.register(new RestClientFilters.FirstRequestFilter(), Integer.MIN_VALUE + 1);
            builder.register(new RestClientFilters.LastRequestFilter(), Integer.MAX_VALUE);
            builder.register(new RestClientFilters.FirstResponseFilter(), Integer.MAX_VALUE);

            ClientLogger logger =
                    Arc.container().instance(ClientLogger.class).orElse(RestClientInternals.defaultLogger());
            RestClientInternals.configure(
                    builder,
                    BUILDING_WITH.get(),
                    new StreamingClientLogger(logger),
                    request -> RestClientFilters.currentAttempt().connected(request, headers));
        }
    }
}
