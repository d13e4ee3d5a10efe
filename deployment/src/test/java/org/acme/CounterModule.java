package org.acme;

import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.moduleState;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;

@CerebralModule(value = "counter", scope = Scope.SESSION)
public class CounterModule {

    public record Counter(int count) {}

    @InitialState
    Counter initial() {
        return new Counter(0);
    }

    @Signal
    @Route("/counter")
    Sequence opened() {
        return sequence();
    }

    @Signal(exposed = true)
    Sequence clicked() {
        return sequence(increment(moduleState("count")));
    }
}
