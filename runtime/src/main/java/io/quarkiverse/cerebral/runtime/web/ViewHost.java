package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.routing.RouteMatch;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;

/** A bean that renders HTML views for a GET in place of the {@link ViewRenderer}, so that it can keep their apps alive. */
public interface ViewHost {

    /** Called on the request's context once the route's signal has ended without a redirect. The route has a view. */
    Uni<String> render(RoutingContext http, App app, RouteMatch match);
}
