package io.quarkiverse.cerebral.runtime.session;

import io.quarkiverse.cerebral.runtime.scope.Apps;
import io.quarkus.arc.impl.LazyValue;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestFilter;

/** Learns the user and catches up with other nodes before a REST resource runs, since on an event loop it could not wait. */
@Singleton
public final class RestRefreshFilter implements ResteasyReactiveContainerRequestFilter {

    private final Apps apps;
    private final LazyValue<Sessions> sessions;

    /** Quarkus REST makes its filters before the configuration is read, and so before there can be an engine. */
    RestRefreshFilter(Apps apps, Instance<Sessions> sessions) {
        this.apps = apps;
        this.sessions = new LazyValue<>(sessions::get);
    }

    @Override
    public void filter(ResteasyReactiveContainerRequestContext request) {
        if (sessions.get().needsRefresh()) {
            request.suspend();
            SessionAccess.of(apps.current()).refresh().subscribe().with(done -> request.resume(), request::resume);
        }
    }
}
