package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.routing.Navigator;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkiverse.cerebral.runtime.scope.AppListener;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Ties each app that is made for an HTTP request to that request, whether a route or a REST resource serves it. */
@Singleton
class Exchanges implements AppListener {

    private final Mount mount;
    private final Access access;
    private final Routing routing;

    Exchanges(Mount mount, Access access, Routing routing) {
        this.routing = routing;
        this.mount = mount;
        this.access = access;
    }

    @Override
    public void opened(App app, @Nullable RoutingContext http) {
        if (http == null) {
            return;
        }
        Exchange exchange = new Exchange(http, app, new RequestBar(http, mount, access, routing));
        Navigator.of(app).attach(exchange.bar);
        http.put(Exchange.KEY, exchange);
        if (!Answers.isOver(http)) {
            http.addHeadersEndHandler(exchange);
        }
    }
}
