package io.quarkiverse.cerebral.deployment.live.app;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.router.RouterOperators.*;

import io.quarkiverse.cerebral.*;
import jakarta.inject.Inject;

@CerebralModule(value = "basket", scope = Scope.SESSION)
public class BasketModule {

    public record Basket(int count) {}

    @Inject
    Probe probe;

    @InitialState
    Basket initial() {
        return new Basket(0);
    }

    @Signal(exposed = true)
    Sequence added() {
        return sequence(effect(context -> probe.note("added")), increment(moduleState("count")));
    }

    @Signal(exposed = true)
    Sequence left() {
        return sequence(effect(context -> context.cerebral().endSession()), goTo("/shelf/bye"));
    }
}
