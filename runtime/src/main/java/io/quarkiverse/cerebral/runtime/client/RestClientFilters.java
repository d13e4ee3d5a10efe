package io.quarkiverse.cerebral.runtime.client;

import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.core.Vertx;
import jakarta.ws.rs.client.ClientRequestContext;
import jakarta.ws.rs.client.ClientRequestFilter;
import jakarta.ws.rs.client.ClientResponseContext;
import java.util.List;
import org.jboss.resteasy.reactive.client.impl.ClientRequestContextImpl;
import org.jboss.resteasy.reactive.client.impl.PreservesThreadClientResponseFilter;
import org.jboss.resteasy.reactive.client.impl.RestClientRequestContext;

/** Filters around the application's own, so that those see the real request and the whole answer. */
final class RestClientFilters {

    private static final String EXCHANGE = HttpAttempt.class.getName();

    private RestClientFilters() {}

    /** Each REST client invocation has a Vert.x context of its own; this is the exchange of the current one. */
    static HttpAttempt current() {
        return Vertx.currentContext().getLocal(EXCHANGE);
    }

    private static HttpAttempt of(ClientRequestContext request) {
        List<?> arguments = (List<?>) request.getProperty(RestClientRequestContext.INVOKED_METHOD_PARAMETERS_PROP);
        return (HttpAttempt) arguments.get(0);
    }

    static final class Outgoing implements ClientRequestFilter {

        @Override
        public void filter(ClientRequestContext request) {
            ClientRequestContextImpl invocation = (ClientRequestContextImpl) request;
            HttpAttempt exchange = of(request);
            invocation.getContext().putLocal(EXCHANGE, exchange);
            exchange.describe(invocation.getRestClientRequestContext());
        }
    }

    /**
     * The last request filter. It moves the call to its context, as the REST client would next. The REST client keeps the
     * executor, and calls it as soon as it has set up its stream: the one moment at which no chunk can have been lost.
     */
    static final class Departing implements ClientRequestFilter {

        @Override
        public void filter(ClientRequestContext request) {
            ClientRequestContextImpl invocation = (ClientRequestContextImpl) request;
            HttpAttempt exchange = of(request);
            RestClientRequestContext rest = invocation.getRestClientRequestContext();
            rest.suspend();
            rest.resume(task -> {
                exchange.takeOver();
                Runnable propagated = Infrastructure.decorate(task);
                invocation.getContext().runOnContext(ignored -> propagated.run());
            });
        }
    }

    static final class Incoming implements PreservesThreadClientResponseFilter {

        @Override
        public void filter(ClientRequestContext request, ClientResponseContext response) {
            of(request).awaitBody();
        }
    }
}
