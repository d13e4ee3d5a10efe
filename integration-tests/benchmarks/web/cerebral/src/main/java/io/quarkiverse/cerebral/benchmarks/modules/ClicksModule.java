package io.quarkiverse.cerebral.benchmarks.modules;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;

/** A counter for each visitor. */
@CerebralModule(value = "clicks", scope = Scope.SESSION)
public class ClicksModule {

    public record Clicks(long count) {}

    @InitialState
    Clicks initial() {
        return new Clicks(0);
    }

    @Signal(exposed = true)
    Sequence clicked() {
        return sequence(increment(moduleState("count")));
    }
}
