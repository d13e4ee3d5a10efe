package io.quarkiverse.cerebral.runtime.client;

import io.quarkus.rest.client.reactive.runtime.RestClientBuilderImpl;
import io.quarkus.rest.client.reactive.runtime.RestClientCDIDelegateBuilder;
import io.quarkus.tls.TlsConfiguration;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.core.http.HttpClientRequest;
import jakarta.ws.rs.core.GenericType;
import java.io.InputStream;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.microprofile.rest.client.RestClientBuilder;
import org.jboss.resteasy.reactive.client.api.ClientLogger;
import org.jboss.resteasy.reactive.client.impl.RestClientRequestContext;
import org.jboss.resteasy.reactive.client.logging.DefaultClientLogger;
import org.jboss.resteasy.reactive.client.spi.ResteasyReactiveClientRequestContext;
import org.jspecify.annotations.Nullable;

/**
 * All that the HTTP provider needs of the REST client beyond its public API. Look here first when a Quarkus upgrade
 * breaks the provider: {@code HttpRestClientTest} pins the behaviour, and no other class may use these types.
 */
final class RestClientInternals {

    private static final GenericType<InputStream> STREAM = new GenericType<>(InputStream.class);

    private RestClientInternals() {}

    /** The public builder ignores {@code quarkus.rest-client.cerebral.*}, and injection gives only one client. */
    static ProviderRestClient newClient() {
        return RestClientCDIDelegateBuilder.createDelegate(
                ProviderRestClient.class, ProviderRestClient.PLACEHOLDER, ProviderRestClient.CONFIG_KEY);
    }

    /** A listener is given the MicroProfile builder, which lacks these settings. */
    static void configure(
            RestClientBuilder given,
            @Nullable TlsConfiguration tls,
            ClientLogger logger,
            Consumer<HttpClientRequest> onConnected) {
        RestClientBuilderImpl builder = (RestClientBuilderImpl) given;
        if (tls != null) {
            builder.tlsConfiguration(tls);
        }
        builder.disableDefaultMapper(true);
        // Netty inflates whatever one read brought, however large that becomes.
        builder.enableCompression(false);
        builder.clientLogger(logger);
        builder.httpClientRequestCustomizer(onConnected);
    }

    static ClientLogger defaultLogger() {
        return new DefaultClientLogger();
    }

    static HttpAttempt attemptOf(ResteasyReactiveClientRequestContext request) {
        List<?> arguments = (List<?>) request.getProperty(RestClientRequestContext.INVOKED_METHOD_PARAMETERS_PROP);
        return (HttpAttempt) arguments.get(0);
    }

    /**
     * For the last request filter: has the answer streamed, and calls back when that stream is set up but has had no
     * chunk. A response filter would come one chunk too late.
     *
     * <p>This moves the call to its context, as the REST client would next. It keeps the executor, and uses it again at
     * just that moment. So the callback also runs before there is an answer.
     */
    static void streamAnswer(ResteasyReactiveClientRequestContext request, Runnable beforeFirstChunk) {
        RestClientRequestContext invocation = request.unwrap(RestClientRequestContext.class);
        // Declared as the method's result, a stream would be refused under a malformed Content-Type.
        invocation.setResponseType(STREAM);
        invocation.suspend();
        invocation.resume(task -> {
            beforeFirstChunk.run();
            Runnable propagated = Infrastructure.decorate(task);
            request.getContext().runOnContext(ignored -> propagated.run());
        });
    }
}
