package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.routing.RouteMatch;
import io.quarkiverse.cerebral.runtime.scope.Apps;
import io.quarkiverse.cerebral.runtime.scope.RequestContexts;
import io.quarkiverse.cerebral.runtime.session.SessionAccess;
import io.quarkiverse.cerebral.runtime.url.Url;
import io.quarkiverse.cerebral.runtime.web.AccessControl;
import io.quarkiverse.cerebral.runtime.web.HandoverEndpoint;
import io.quarkiverse.cerebral.runtime.web.RestPaths;
import io.quarkus.arc.Arc;
import io.quarkus.arc.InjectableContext.ContextState;
import io.quarkus.arc.ManagedContext;
import io.quarkus.vertx.core.runtime.context.VertxContextSafetyToggle;
import io.smallrye.common.vertx.VertxContext;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.http.Cookie;
import io.vertx.core.impl.ContextInternal;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The visitor of a page in a browser, judged by their last HTTP request: the page's, and then each socket's handshake. */
record BrowserClient(RoutingContext http, String user, Services services) implements PageClient {

    record Services(
            Apps apps,
            AccessControl access,
            RequestContexts contexts,
            HandoverEndpoint handovers,
            RestPaths resources) {}

    /** Call on the page's loop, whose thread the new context shares. */
    @Override
    public <T> Uni<T> within(App app, Function<Executor, Uni<T>> work) {
        return Uni.createFrom().emitter(emitter -> {
            Context own = newContext();
            Executor here = task -> own.runOnContext(now -> task.run());
            here.execute(() -> enter(app, () -> work.apply(here), emitter));
        });
    }

    private <T> void enter(App app, Supplier<Uni<T>> work, UniEmitter<? super T> emitter) {
        ManagedContext request = Arc.container().requestContext();
        ContextState state = request.activate();
        Uni.createFrom()
                .<T>deferred(() -> {
                    identify(app);
                    return work.get();
                })
                .eventually(() -> request.destroy(state))
                .subscribe()
                .with(emitter::complete, emitter::fail);
    }

    /** Call on the page's loop. */
    @Override
    public <T> CompletableFuture<T> startWithin(App app, Function<Executor, CompletableFuture<T>> work) {
        ContextInternal own = (ContextInternal) newContext();
        ContextInternal outer = own.beginDispatch();
        try {
            ManagedContext request = Arc.container().requestContext();
            ContextState state = request.activate();
            CompletableFuture<T> result;
            try {
                identify(app);
                result = work.apply(task -> own.runOnContext(now -> task.run()));
            } catch (RuntimeException e) {
                result = CompletableFuture.failedFuture(e);
            }
            return result.whenComplete((value, failure) -> request.destroy(state));
        } finally {
            own.endDispatch(outer);
        }
    }

    private static Context newContext() {
        Context own = VertxContext.createNewDuplicatedContext(Vertx.currentContext());
        VertxContextSafetyToggle.setContextSafe(own, true);
        return own;
    }

    /** Makes the active request context this visitor's and this app's. */
    private void identify(App app) {
        PageExit exit = app.attachment(PageExit.class);
        services.contexts.open(exit == null ? http : new PageRoutingContext(http, exit::setCookie));
        services.apps.adopt(app);
    }

    @Override
    public Uni<Void> refresh(App app, @Nullable Scope next) {
        return next == null
                ? SessionAccess.of(app).refresh()
                : SessionAccess.of(app).refreshBefore(next);
    }

    @Override
    public Uni<Void> mayStart(String signal, @Nullable RouteMatch target) {
        return services.access.start(http, signal, target);
    }

    @Override
    public Uni<Void> mayVisit(RouteMatch target) {
        return services.access.navigate(http, target);
    }

    @Override
    public boolean isForResource(RouteMatch target, String mount) {
        return services.resources.comeBefore(target, Url.of(target.url()).path().substring(mount.length()));
    }

    @Override
    public Uni<String> handOver(App app, String mount, String target, List<Cookie> cookies, @Nullable String flash) {
        return services.handovers.urlFor(mount, SessionAccess.of(app).knownId(), target, cookies, flash);
    }
}
