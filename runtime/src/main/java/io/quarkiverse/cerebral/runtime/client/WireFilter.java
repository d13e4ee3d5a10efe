package io.quarkiverse.cerebral.runtime.client;

import io.vertx.core.Vertx;
import jakarta.ws.rs.client.ClientRequestContext;
import jakarta.ws.rs.client.ClientRequestFilter;
import jakarta.ws.rs.client.ClientResponseContext;
import java.util.List;
import org.jboss.resteasy.reactive.client.impl.ClientRequestContextImpl;
import org.jboss.resteasy.reactive.client.impl.PreservesThreadClientResponseFilter;
import org.jboss.resteasy.reactive.client.impl.RestClientRequestContext;

/** The first filter in each direction, so that the application's filters see the real request and the whole answer. */
final class WireFilter {

    private static final String EXCHANGE = Exchange.class.getName();

    private WireFilter() {}

    /** Each REST client invocation has a Vert.x context of its own; this is the exchange of the current one. */
    static Exchange current() {
        return Vertx.currentContext().getLocal(EXCHANGE);
    }

    private static Exchange of(ClientRequestContext request) {
        List<?> arguments = (List<?>) request.getProperty(RestClientRequestContext.INVOKED_METHOD_PARAMETERS_PROP);
        return (Exchange) arguments.get(0);
    }

    static final class Outgoing implements ClientRequestFilter {

        @Override
        public void filter(ClientRequestContext request) {
            ClientRequestContextImpl invocation = (ClientRequestContextImpl) request;
            Exchange exchange = of(request);
            invocation.getContext().putLocal(EXCHANGE, exchange);
            exchange.describe(invocation.getRestClientRequestContext());
        }
    }

    static final class Incoming implements PreservesThreadClientResponseFilter {

        @Override
        public void filter(ClientRequestContext request, ClientResponseContext response) {
            of(request).awaitBody();
        }
    }
}
