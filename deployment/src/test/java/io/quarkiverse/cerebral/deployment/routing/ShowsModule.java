package io.quarkiverse.cerebral.deployment.routing;

import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Operators.when;
import static io.quarkiverse.cerebral.Tags.compute;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.string;
import static io.quarkiverse.cerebral.router.RouteDefinition.route;
import static io.quarkiverse.cerebral.router.RouterOperators.redirect;
import static io.quarkiverse.cerebral.router.RouterOperators.reload;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.router.Route;
import io.quarkiverse.cerebral.router.RouteDefinition;
import io.quarkiverse.cerebral.router.Router;
import jakarta.inject.Inject;
import java.util.List;

/** The module of docs/routing.md. */
@CerebralModule("shows")
public class ShowsModule {

    public record Shows(String artist, String city, int page, List<String> genres, Integer year, Integer month) {}

    @InitialState
    Shows initial() {
        return new Shows(null, null, 1, List.of(), null, null);
    }

    // tag::signal[]
    public record Opened(String artist, int page) {}

    @Signal(props = Opened.class)
    @Route("/:artist-tickets")
    Sequence opened() {
        return sequence(
                set(moduleState(Shows::artist), props(Opened::artist)),
                set(moduleState(Shows::page), props(Opened::page)));
    }
    // end::signal[]

    // tag::redirect[]
    public record OldLink(String name) {}

    @Signal(props = OldLink.class)
    @Route("/artists/:name?")
    Sequence openedByOldLink() {
        return sequence(when(props(OldLink::name))
                .on(true, redirect(string("/{props.name}-tickets")))
                .on(false, redirect("/shows")));
    }
    // end::redirect[]

    // tag::map[]
    @Route("/shows/:city?")
    RouteDefinition listing(RouteDefinition route) {
        return route.signal("shows.listed")
                .map("city", moduleState(Shows::city))
                .map("genre", moduleState(Shows::genres))
                .map("page", moduleState(Shows::page));
    }
    // end::map[]

    @Signal
    Sequence listed() {
        return sequence();
    }

    // tag::rmap[]
    @Route("/calendar/:month(\\d{4}-\\d{1,2})")
    RouteDefinition calendar(RouteDefinition route) {
        return route.map("month", string("{moduleState.year}-{moduleState.month}"))
                .rmap(moduleState(Shows::year), compute(read -> part(read, 0)))
                .rmap(moduleState(Shows::month), compute(read -> part(read, 1)));
    }

    static int part(StateReader read, int index) {
        return Integer.parseInt(read.get(props("month").as(String.class)).split("-", -1)[index]);
    }
    // end::rmap[]

    // tag::add[]
    @Inject
    Router router;

    @Signal
    @Route("/backstage/*")
    Sequence backstageEntered() {
        return sequence(
                effect(context -> router.addRoutes(
                        route("/backstage").routes(route("/crew/:artist").signal("shows.crewOpened"), route("/*")))),
                reload());
    }
    // end::add[]

    @Signal
    Sequence crewOpened() {
        return sequence(set(moduleState("artist"), string("crew of {props.artist}")));
    }
}
