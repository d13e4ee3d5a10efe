package io.quarkiverse.cerebral.runtime.session;

import io.quarkiverse.cerebral.runtime.scope.Apps;
import io.quarkus.arc.Arc;
import io.quarkus.arc.impl.LazyValue;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestFilter;
import org.jboss.resteasy.reactive.server.spi.ServerRestHandler;

/**
 * Learns the user and catches up with other nodes before a REST resource runs, since on an event loop it could not wait. It
 * is a handler of the resources that may use state, or a filter of all where code that they share may.
 */
public final class RestRefreshFilter implements ServerRestHandler, ResteasyReactiveContainerRequestFilter {

    // Quarkus REST makes its handlers before the configuration is read, and so before there can be an engine.
    private final LazyValue<Apps> apps =
            new LazyValue<>(() -> Arc.container().instance(Apps.class).get());
    private final LazyValue<Sessions> sessions =
            new LazyValue<>(() -> Arc.container().instance(Sessions.class).get());

    @Override
    public void filter(ResteasyReactiveContainerRequestContext request) {
        handle((ResteasyReactiveRequestContext) request.getServerRequestContext());
    }

    @Override
    public void handle(ResteasyReactiveRequestContext request) {
        if (sessions.get().needsRefresh()) {
            request.requireCDIRequestScope();
            SessionAccess session = SessionAccess.of(apps.get().current());
            request.suspend();
            session.refresh().subscribe().with(done -> request.resume(), request::resume);
        }
    }
}
