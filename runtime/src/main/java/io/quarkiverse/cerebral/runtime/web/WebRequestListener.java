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
public class WebRequestListener implements AppListener {

    private final PathPrefix mount;
    private final AccessControl access;
    private final Routing routing;

    WebRequestListener(PathPrefix mount, AccessControl access, Routing routing) {
        this.routing = routing;
        this.mount = mount;
        this.access = access;
    }

    @Override
    public void opened(App app, @Nullable RoutingContext http) {
        if (http == null) {
            return;
        }
        WebRequest web = new WebRequest(http, app, new RequestAddressBar(http, mount, access, routing));
        Navigator.of(app).attach(web.bar);
        http.put(WebRequest.KEY, web);
        if (!ResponseWriter.isOver(http)) {
            http.addHeadersEndHandler(web);
        }
    }

    /** Parts a request that is answered, and yet is kept, from its app. */
    public static void forget(RoutingContext http) {
        http.remove(WebRequest.KEY);
    }
}
