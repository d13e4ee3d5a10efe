package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.runtime.forms.PageFeedback;
import io.quarkiverse.cerebral.runtime.forms.RefusedForm;
import io.quarkiverse.cerebral.runtime.scope.Apps;
import io.quarkus.arc.impl.LazyValue;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ContainerResponseContext;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestFilter;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerResponseFilter;
import org.jspecify.annotations.Nullable;

/**
 * Gives a REST resource's response the status and redirect that its signals asked for, and carries flash messages, refused
 * forms and a form's changes to and from the pages that resources serve.
 */
@Singleton
public final class RestOutcomeFilter
        implements ResteasyReactiveContainerRequestFilter, ResteasyReactiveContainerResponseFilter {

    private final Apps apps;
    private final LazyValue<CarriedStateStore> carry;

    /** Quarkus REST makes its filters before the configuration is read. */
    RestOutcomeFilter(Apps apps, Instance<CarriedStateStore> carry) {
        this.apps = apps;
        this.carry = new LazyValue<>(carry::get);
    }

    @Override
    public void filter(ResteasyReactiveContainerRequestContext request) {
        RoutingContext http = httpOf(request);
        if (!CarriedStateStore.mayWaitFor(http.request())) {
            return;
        }
        apps.current();
        Uni<@Nullable String> collected =
                http.get(WebRequest.KEY) instanceof WebRequest web ? carry.get().collect(web) : null;
        if (collected != null) {
            waitFor(collected, request);
        }
    }

    @Override
    public void filter(ResteasyReactiveContainerRequestContext request, ContainerResponseContext response) {
        if (!(httpOf(request).get(WebRequest.KEY) instanceof WebRequest web) || web.isAnswered()) {
            return;
        }
        refuseIfUnseen(web, response);
        if ((response.getStatus() == 200 || response.getStatus() == 204) && web.status() != 0) {
            // Once any filter has looked at the response, Quarkus REST writes its status last.
            web.markAnswered();
            response.setStatus(web.status());
            if (web.bar.location() != null) {
                response.getHeaders().putSingle("Location", web.bar.location());
            }
        }
        String carried = CarriedState.passedOn(web.app, null);
        String location = response.getStatus() / 100 == 3 ? response.getHeaderString("Location") : null;
        if (carried != null && location != null) {
            String own = location.startsWith(web.bar.origin() + "/")
                    ? location.substring(web.bar.origin().length())
                    : location;
            waitFor(carry.get().leave(web, carried, own), request);
        }
    }

    /** As for a route, a page that has no place for the refusal of its form would look as if nothing had happened. */
    private static void refuseIfUnseen(WebRequest web, ContainerResponseContext response) {
        PageFeedback feedback = PageFeedback.find(web.app);
        RefusedForm unseen = feedback == null ? null : feedback.unrenderedRefusal();
        if (unseen != null && response.getStatus() == 200 && response.getEntity() instanceof String) {
            response.setStatus(400);
            response.setEntity(new Problem(400, unseen.summary(), unseen.errors()).asHtml());
            response.getHeaders().putSingle("Content-Type", "text/html;charset=UTF-8");
        }
    }

    private static void waitFor(Uni<?> work, ResteasyReactiveContainerRequestContext request) {
        request.suspend();
        work.subscribe().with(done -> request.resume(), request::resume);
    }

    private static RoutingContext httpOf(ResteasyReactiveContainerRequestContext request) {
        return ((ResteasyReactiveRequestContext) request.getServerRequestContext()).unwrap(RoutingContext.class);
    }
}
