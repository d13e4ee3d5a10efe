package io.quarkiverse.cerebral.runtime.web;

import io.quarkus.arc.Arc;
import io.quarkus.arc.InjectableContext.ContextState;
import io.quarkus.arc.ManagedContext;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Gives a request that no REST resource serves what a resource would have: a CDI request context and an identity. */
@Singleton
public class RequestContexts {

    private final ManagedContext context = Arc.container().requestContext();
    private final CurrentVertxRequest current;
    private final @Nullable CurrentIdentityAssociation identity;

    RequestContexts(CurrentVertxRequest current, Instance<CurrentIdentityAssociation> identity) {
        this.current = current;
        this.identity = identity.isResolvable() ? identity.get() : null;
    }

    /**
     * Runs the task in a request context that ends with the response, or when the client goes. Call on the request's own Vert.x
     * context, where it stays active for whatever the task goes on with later.
     */
    public void enter(RoutingContext http, Runnable task) {
        open(http);
        task.run();
    }

    void open(RoutingContext http) {
        if (!context.isActive()) {
            ContextState state = context.activate();
            http.addEndHandler(ended -> context.destroy(state));
        }
        current.setCurrent(http);
        identify(http);
    }

    /** Called again after a check, since without proactive authentication that is when the user becomes known. */
    void identify(RoutingContext http) {
        if (identity == null) {
            return;
        }
        if (http.user() instanceof QuarkusHttpUser user) {
            identity.setIdentity(user.getSecurityIdentity());
        } else {
            identity.setIdentity(QuarkusHttpUser.getSecurityIdentity(http, null));
        }
    }
}
