package io.quarkiverse.cerebral.runtime.scope;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkus.arc.Arc;
import io.quarkus.arc.ClientProxy;
import io.quarkus.arc.InjectableContext.ContextState;
import io.quarkus.arc.ManagedContext;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/**
 * Opens CDI request contexts with the visitor's identity: for routes, signals and live pages, and for an execution
 * that cannot use its caller's.
 */
@Singleton
public final class RequestContexts {

    /** What such a context takes over from the caller's. */
    record Caller(
            @Nullable Uni<SecurityIdentity> identity,
            @Nullable RoutingContext http) {
        static final Caller NOBODY = new Caller(null, null);
    }

    private final ManagedContext context = Arc.container().requestContext();
    private final RequestAppHolder requestApp;
    private final CurrentVertxRequest request;
    private final @Nullable CurrentIdentityAssociation identities;

    RequestContexts(
            RequestAppHolder requestApp, CurrentVertxRequest request, Instance<CurrentIdentityAssociation> identities) {
        this.requestApp = requestApp;
        this.request = request;
        this.identities = identities.isResolvable() ? identities.get() : null;
    }

    /**
     * Gives a request that no REST resource serves a context that ends with the response, or when the client goes. Call
     * on the request's own Vert.x context, where it stays active.
     */
    public void open(RoutingContext http) {
        if (!context.isActive()) {
            ContextState state = context.activate();
            http.addEndHandler(ended -> context.destroy(state));
        }
        request.setCurrent(http);
        identify(http);
    }

    /** Called again after a check, since without proactive authentication that is when the user becomes known. */
    public void identify(RoutingContext http) {
        if (identities == null) {
            return;
        }
        if (http.user() instanceof QuarkusHttpUser user) {
            identities.setIdentity(user.getSecurityIdentity());
        } else {
            identities.setIdentity(QuarkusHttpUser.getSecurityIdentity(http, null));
        }
    }

    ManagedContext context() {
        return context;
    }

    /** In an active request context. */
    Caller caller() {
        return new Caller(identities == null ? null : identities.getDeferredIdentity(), request.getCurrent());
    }

    /** Makes a new request context the active one. */
    ContextState open(App app, Caller caller) {
        ContextState state = context.activate(null);
        requestApp.borrow(app);
        if (caller.http() != null) {
            request.setCurrent(caller.http());
        }
        Uni<SecurityIdentity> identity = caller.identity();
        if (identities != null && identity != null) {
            CurrentIdentityAssociation own = ClientProxy.unwrap(identities);
            own.setIdentity(identity);
            // A deferred identity cannot be read on an event loop. If it fails, whoever asks for it hears of that.
            identity.subscribe().with(own::setIdentity, failure -> {});
        }
        return state;
    }
}
