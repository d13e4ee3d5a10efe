package io.quarkiverse.cerebral.deployment.devui.app;

import static io.quarkiverse.cerebral.Operators.call;
import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.join;
import static io.quarkiverse.cerebral.Operators.run;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Tags.moduleState;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import io.quarkiverse.cerebral.router.RouteDefinition;
import jakarta.inject.Inject;

/** A page in the typed API, which joins a room. */
@CerebralModule("desk")
public class DeskModule {

    public record Desk(String room, String answer, int total) {}

    public record Booked(int seats) {}

    public sealed interface Quote permits Offer, Full {}

    public record Offer(int price) implements Quote {}

    public record Full() implements Quote {}

    @Inject
    Ledger ledger;

    @InitialState
    Desk initial() {
        return new Desk("lobby", "", 0);
    }

    @Route(value = "/desk", view = "desk")
    RouteDefinition url(RouteDefinition route) {
        return route.signal("desk.opened").map("room", moduleState("room"));
    }

    @Signal
    Sequence opened() {
        return sequence(join("rooms", moduleState("room"), "Ada"));
    }

    @Signal(exposed = true, props = Booked.class)
    Sequence booked() {
        return sequence(call(this::quote)
                .on(Offer.class, call(ledger::record), call(this::accept), run("stats.visited"))
                .on(Full.class, set(moduleState(Desk::answer), "Full")));
    }

    Quote quote(Booked booked) {
        return booked.seats() > 8 ? new Full() : new Offer(booked.seats() * 10);
    }

    Desk accept(Desk desk, Offer offer) {
        return new Desk(desk.room(), "Booked", desk.total() + offer.price());
    }

    @Signal(exposed = true)
    void jammed() {
        throw new IllegalStateException("The <b>printer</b> is jammed");
    }

    @Signal(exposed = true)
    Sequence miscounted() {
        return sequence(effect("miscount", context -> context.state().set(moduleState("totl"), 1)));
    }
}
