package io.quarkiverse.cerebral.runtime.session;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.scope.Apps;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.util.concurrent.CompletableFuture;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerResponseFilter;

/** Holds back the answer of a REST resource that has ended its session until the store confirms that, and else answers 503. */
@Singleton
public final class RestSessionEndFilter implements ResteasyReactiveContainerResponseFilter {

    private final Apps apps;

    RestSessionEndFilter(Apps apps) {
        this.apps = apps;
    }

    @Override
    public void filter(ResteasyReactiveContainerRequestContext request, ContainerResponseContext response) {
        App app = apps.find();
        CompletableFuture<Void> ending =
                app != null && app.sessions() instanceof SessionAccess session ? session.ending() : null;
        if (ending == null || response.getStatus() >= 400) {
            return;
        }
        request.suspend();
        Future.fromCompletionStage(ending, Vertx.currentContext()).onComplete(result -> {
            if (result.failed()) {
                response.setStatus(503);
                response.getHeaders().remove(HttpHeaders.LOCATION);
                response.getHeaders().putSingle(HttpHeaders.RETRY_AFTER, "1");
                response.setEntity(result.cause().getMessage(), null, MediaType.TEXT_PLAIN_TYPE);
            }
            request.resume();
        });
    }
}
