package io.quarkiverse.cerebral.processes;

import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Tags.moduleState;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;

/** A live page that shows both books, and a route that needs neither. */
@CerebralModule("desk")
public class DeskModule {

    @Signal
    @Route(value = "/desk", view = "desk")
    Sequence opened() {
        return sequence();
    }

    @Signal
    @Route("/ping")
    Sequence pinged() {
        return sequence(set(moduleState("answer"), "pong"));
    }
}
