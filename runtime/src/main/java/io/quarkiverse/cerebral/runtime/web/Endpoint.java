package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.runtime.scope.Apps;
import io.quarkiverse.cerebral.runtime.scope.RequestContexts;
import io.quarkiverse.cerebral.runtime.session.SessionAccess;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.ext.web.RoutingContext;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs the stages of a request for a route or an exposed signal on the request's own context, and answers a failure. */
abstract class Endpoint {

    /** What a stage gives when it has nothing to wait for. */
    static final Uni<Void> DONE = SessionAccess.NOTHING;

    final ResponseWriter responses;
    private final RequestContexts contexts;
    private final Apps apps;

    Endpoint(ResponseWriter responses, RequestContexts contexts, Apps apps) {
        this.responses = responses;
        this.contexts = contexts;
        this.apps = apps;
    }

    /** Opens the request's CDI context, and runs its stages. */
    final void begin(RoutingContext http, Supplier<Uni<Void>> stages) {
        contexts.open(http);
        proceed(http, stages);
    }

    /** Runs stages, on the request's context, unless the client has gone. */
    @SuppressWarnings("ReferenceEquality")
    final void proceed(RoutingContext http, Supplier<Uni<Void>> stages) {
        try {
            Uni<Void> rest = http.response().closed() ? DONE : stages.get();
            if (rest != DONE) {
                Executor home = home();
                rest.subscribe().with(done -> {}, failure -> home.execute(() -> responses.fail(http, failure, false)));
            }
        } catch (RuntimeException | StackOverflowError e) {
            responses.fail(http, e, false);
        }
    }

    /** Chains a stage to one that may end on another thread. */
    static <T extends @Nullable Object> Uni<Void> then(RoutingContext http, Uni<T> stage, Function<T, Uni<Void>> next) {
        return stage.emitOn(home()).chain(item -> http.response().closed() ? DONE : next.apply(item));
    }

    /** Chains a stage to a check in which the user may become known. Most requests have none, and build no chain. */
    @SuppressWarnings("ReferenceEquality")
    final Uni<Void> identified(RoutingContext http, @Nullable Uni<Void> check, Supplier<Uni<Void>> next) {
        if (check == null || check == DONE) {
            return next.get();
        }
        return then(http, check, granted -> {
            contexts.identify(http);
            return next.get();
        });
    }

    /** Makes the request's app. */
    final WebRequest open(RoutingContext http) {
        apps.current();
        return Objects.requireNonNull(http.get(WebRequest.KEY), "The caller's app is not that of this request");
    }

    /** The way back to the calling Vert.x context, which takes no detour when the thread is still there. */
    @SuppressWarnings("ReferenceEquality")
    static Executor home() {
        Context home = Vertx.currentContext();
        return task -> {
            if (Vertx.currentContext() == home && Context.isOnEventLoopThread()) {
                task.run();
            } else {
                home.runOnContext(nothing -> task.run());
            }
        };
    }
}
