package io.quarkiverse.cerebral.benchmarks.live;

import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.moduleState;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;

/** What everybody sees. */
@CerebralModule(value = "hall", scope = Scope.APPLICATION)
public class HallModule {

    public record Hall(int sold) {}

    @InitialState
    Hall initial() {
        return new Hall(0);
    }

    @Signal(exposed = true)
    Sequence sold() {
        return sequence(increment(moduleState("sold")));
    }
}
