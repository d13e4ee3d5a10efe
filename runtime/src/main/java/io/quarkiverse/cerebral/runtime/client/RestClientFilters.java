package io.quarkiverse.cerebral.runtime.client;

import io.vertx.core.Vertx;
import jakarta.ws.rs.client.ClientResponseContext;
import org.jboss.resteasy.reactive.client.spi.ResteasyReactiveClientRequestContext;
import org.jboss.resteasy.reactive.client.spi.ResteasyReactiveClientRequestFilter;
import org.jboss.resteasy.reactive.client.spi.ResteasyReactiveClientResponseFilter;

/** The provider's filters around the application's own, so that those see the real request and the whole answer. */
final class RestClientFilters {

    private static final String ATTEMPT = HttpAttempt.class.getName();

    private RestClientFilters() {}

    /** Each REST client invocation has a Vert.x context of its own; this is the attempt of the current one. */
    static HttpAttempt currentAttempt() {
        return Vertx.currentContext().getLocal(ATTEMPT);
    }

    static final class FirstRequestFilter implements ResteasyReactiveClientRequestFilter {

        @Override
        public void filter(ResteasyReactiveClientRequestContext request) {
            HttpAttempt attempt = RestClientInternals.attemptOf(request);
            request.getContext().putLocal(ATTEMPT, attempt);
            attempt.writer().describe(request);
        }
    }

    static final class LastRequestFilter implements ResteasyReactiveClientRequestFilter {

        @Override
        public void filter(ResteasyReactiveClientRequestContext request) {
            HttpAttempt attempt = RestClientInternals.attemptOf(request);
            attempt.writer().afterFilters(request);
            RestClientInternals.streamAnswer(request, attempt::takeOver);
        }
    }

    static final class FirstResponseFilter implements ResteasyReactiveClientResponseFilter {

        @Override
        public void filter(ResteasyReactiveClientRequestContext request, ClientResponseContext response) {
            RestClientInternals.attemptOf(request).awaitBody(request, response);
        }
    }
}
