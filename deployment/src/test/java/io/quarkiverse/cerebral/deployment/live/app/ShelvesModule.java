package io.quarkiverse.cerebral.deployment.live.app;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.router.RouterOperators.*;

import io.quarkiverse.cerebral.*;
import io.quarkiverse.cerebral.router.Route;
import io.quarkiverse.cerebral.router.RouteDefinition;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;

/** Routes of every kind. */
@CerebralModule("shelves")
public class ShelvesModule {

    public record Shelves(String name, String colour) {}

    public record Filtered(String colour) {}

    @Inject
    Probe probe;

    @InitialState
    Shelves initial() {
        return new Shelves("", "any");
    }

    @Route(value = "/shelves", view = "shelves")
    RouteDefinition list(RouteDefinition route) {
        return route.map("colour", moduleState("colour"));
    }

    @Signal(exposed = true, props = Filtered.class)
    Sequence filtered() {
        return sequence(set(moduleState("colour"), props("colour")));
    }

    @Signal
    @Route(value = "/shelf/:name", view = "shelf")
    Sequence opened() {
        return sequence(set(moduleState("name"), props("name")));
    }

    @Signal
    @Route(value = "/old/:name", view = "shelf")
    Sequence openedByOldLink() {
        return sequence(redirect(string("/shelf/old-{props.name}")));
    }

    @Signal
    @Route("/shelves.json")
    Sequence exported() {
        return sequence(effect(context -> probe.note("exported")));
    }

    @Signal
    @Route(value = "/admin", view = "shelf")
    @RolesAllowed("admin")
    Sequence administered() {
        return sequence(effect(context -> probe.note("administered")), set(moduleState("name"), "admin"));
    }

    @Signal(exposed = true)
    @Route(value = "/vault", view = "shelf")
    Sequence vaultOpened() {
        return sequence(effect(context -> probe.note("vault")), set(moduleState("name"), "vault"));
    }

    @Signal(exposed = true)
    Sequence sneaked() {
        return sequence(goTo("/admin"));
    }
}
