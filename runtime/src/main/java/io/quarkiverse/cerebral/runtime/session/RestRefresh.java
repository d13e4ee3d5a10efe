package io.quarkiverse.cerebral.runtime.session;

import io.quarkiverse.cerebral.runtime.scope.Apps;
import jakarta.inject.Singleton;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestFilter;

/** Learns the user and catches up with other nodes before a REST resource runs, since on an event loop it could not wait. */
@Singleton
public final class RestRefresh implements ResteasyReactiveContainerRequestFilter {

    private final Apps apps;
    private final Sessions sessions;

    RestRefresh(Apps apps, Sessions sessions) {
        this.apps = apps;
        this.sessions = sessions;
    }

    @Override
    public void filter(ResteasyReactiveContainerRequestContext request) {
        if (sessions.needsRefresh()) {
            request.suspend();
            Visitor.of(apps.current()).refresh().subscribe().with(done -> request.resume(), request::resume);
        }
    }
}
