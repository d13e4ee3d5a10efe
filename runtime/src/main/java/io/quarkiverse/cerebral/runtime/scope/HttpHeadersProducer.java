package io.quarkiverse.cerebral.runtime.scope;

import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.inject.Alternative;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import org.jboss.resteasy.reactive.server.core.CurrentRequestManager;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jboss.resteasy.reactive.server.jaxrs.HttpHeadersImpl;

/**
 * Makes {@link HttpHeaders} injectable under a route, as it is under a REST resource. Every REST client call asks for it, and
 * would otherwise pay for an exception.
 */
@Singleton
public class HttpHeadersProducer {

    @Produces
    @RequestScoped
    @Alternative
    @Priority(0)
    HttpHeaders headers(CurrentVertxRequest request, RequestAppHolder app) {
        ResteasyReactiveRequestContext rest = CurrentRequestManager.get();
        if (rest != null) {
            return rest.getHttpHeaders();
        }
        RoutingContext http = request.getCurrent();
        if (http == null || app.find() == null) {
            throw new IllegalStateException("No REST request, route or exposed signal is in progress");
        }
        return new HttpHeadersImpl(http.request().headers());
    }
}
