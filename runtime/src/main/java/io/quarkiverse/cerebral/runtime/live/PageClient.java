package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.routing.RouteMatch;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.Cookie;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tells a live page who its visitor is and what they may do, and gives their work its contexts. */
interface PageClient {

    /** The signed-in user's name, or empty. */
    String user();

    /**
     * Does the work as a request of this client for this app would, with a context of its own.
     *
     * @param work is given the way back to that context
     */
    <T> Uni<T> within(App app, Function<Executor, Uni<T>> work);

    /** As {@link #within}, but starts on the spot and makes no {@code Uni}: one change may have thousands of pages do this. */
    <T> CompletableFuture<T> startWithin(App app, Function<Executor, CompletableFuture<T>> work);

    /** Brings the wider scopes up to date, before a signal on the given one or before a navigation. */
    Uni<Void> refresh(App app, @Nullable Scope next);

    /**
     * Fails if the client may not start the signal.
     *
     * @param target where the signal leads, if it has a route
     */
    Uni<Void> mayStart(String signal, @Nullable RouteMatch target);

    Uni<Void> mayVisit(RouteMatch target);

    /** Whether a request for the URL would go to a REST resource, although this route matches it. */
    default boolean isForResource(RouteMatch target, String mount) {
        return false;
    }

    /** Gives a URL that leads to the target, and sets these cookies and this flash on the way. */
    default Uni<String> handOver(App app, String mount, String target, List<Cookie> cookies, @Nullable String flash) {
        return Uni.createFrom().item(target);
    }
}
