package io.quarkiverse.cerebral.deployment.live.app;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.router.RouterOperators.*;

import io.quarkiverse.cerebral.*;

@CerebralModule(value = "board", scope = Scope.APPLICATION)
public class BoardModule {

    public record Board(int ticks) {}

    @InitialState
    Board initial() {
        return new Board(0);
    }

    @Signal(exposed = true)
    Sequence ticked() {
        return sequence(increment(moduleState("ticks")));
    }
}
