package io.quarkiverse.cerebral.runtime.dev.catalogue;

import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.routing.RouteEntry;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkiverse.cerebral.runtime.web.PathPrefix;
import io.quarkus.vertx.http.runtime.devmode.AdditionalRouteDescription;
import io.quarkus.vertx.http.runtime.devmode.ResourceNotFoundData;
import io.vertx.core.json.JsonArray;
import java.util.ArrayList;
import java.util.List;

/** Lists the routes and exposed signals on Quarkus's Endpoints page, and on its 404 page in dev mode. */
public final class EndpointListing {

    private EndpointListing() {}

    /**
     * Routes that are defined in code are known only now, so no build item can name them.
     *
     * @param mount the application's root path, without a slash at its end
     */
    public static void addTo(ResourceNotFoundData page, Engine engine, String mount) {
        List<AdditionalRouteDescription> endpoints = new ArrayList<>();
        JsonArray known = page.getAllEndpoints().getJsonArray("Additional endpoints", new JsonArray());
        for (int i = 0; i < known.size(); i++) {
            endpoints.add(new AdditionalRouteDescription(
                    known.getJsonObject(i).getString("uri"),
                    known.getJsonObject(i).getString("description")));
        }
        Routing routing = Routing.of(engine);
        String base = routing.home(mount).replaceFirst("/$", "");
        for (RouteEntry route : routing.routes()) {
            endpoints.add(new AdditionalRouteDescription(
                    base + route.pattern(),
                    "Cerebral route" + (route.signal() == null ? "" : " to " + route.signal())));
        }
        engine.signals().values().stream()
                .filter(SignalModel::isExposed)
                .forEach(signal -> endpoints.add(new AdditionalRouteDescription(
                        mount + PathPrefix.SIGNALS + signal.name(), "Cerebral signal (POST)")));
        page.setAdditionalEndpoints(endpoints);
    }
}
