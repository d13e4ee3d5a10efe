package io.quarkiverse.cerebral.deployment.routing;

import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Operators.status;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.router.RouterOperators.goTo;
import static io.quarkiverse.cerebral.router.RouterOperators.redirect;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import io.quarkiverse.cerebral.router.Router;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.Map;

/** Routes that tell what the router makes of a request. */
@CerebralModule("address")
public class AddressModule {

    public record Order(int no) {}

    @Inject
    Router router;

    @Signal
    @Route("/")
    Sequence arrived() {
        return sequence(redirect("/echo/home"));
    }

    @Signal
    @Route("/echo/:text")
    Sequence echoed() {
        return sequence(set(moduleState("props"), props("")));
    }

    @Signal
    @Route("/café")
    Sequence located() {
        return sequence(effect(context -> context.state()
                .set(moduleState("at"), router.getOrigin() + " " + router.getUrl() + " " + router.getPath())));
    }

    @Signal(props = Order.class)
    @Route("/orders/:no")
    Sequence ordered() {
        return sequence(set(moduleState("no"), props("no")));
    }

    @Signal
    @Route("/next")
    Sequence continued() {
        return sequence(goTo(props("to")));
    }

    @Signal(exposed = true)
    Sequence noted() {
        return sequence(set(moduleState("note"), "saved"));
    }

    @Signal
    @Route("/*")
    Sequence missed() {
        return sequence(status(404), set(moduleState("missing"), props("0")));
    }

    @Path("/")
    public static class Links {
        @Inject
        Router router;

        @GET
        @Path("/api/link")
        public String link() {
            return router.getOrigin() + " " + router.getSignalUrl("address.echoed", Map.of("text", "a b"));
        }

        @GET
        @Path("/api/old")
        public void old() {
            router.redirect("/echo/new");
        }

        @GET
        @Path("/en/{name}")
        public String page(@PathParam("name") String name) {
            return "resource " + name;
        }
    }
}
