package io.quarkiverse.cerebral.benchmarks.live;

import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.moduleState;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;

/** What one visitor sees in all their tabs. */
@CerebralModule(value = "cart", scope = Scope.SESSION)
public class CartModule {

    public record Cart(int count) {}

    @InitialState
    Cart initial() {
        return new Cart(0);
    }

    @Signal(exposed = true)
    Sequence added() {
        return sequence(increment(moduleState("count")));
    }
}
