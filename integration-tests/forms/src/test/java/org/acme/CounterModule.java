package org.acme;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.router.RouterOperators.*;

import io.quarkiverse.cerebral.*;
import io.quarkiverse.cerebral.router.Route;

@CerebralModule(value = "counter", scope = Scope.SESSION)
public class CounterModule {

    @InitialState
    Counter initial() {
        return new Counter(0);
    }

    @Signal
    @Route(value = "/counter", view = "counter")
    void opened() {}

    @Signal(exposed = true)
    Sequence clicked() {
        return sequence(
                increment(moduleState(Counter::count)),
                call(this::isMilestone)
                        .on(true, flash(string("You have reached {moduleState.count}!")))
                        .on(false),
                run("total.counted"));
    }

    boolean isMilestone(Counter counter) {
        return counter.count() % 5 == 0;
    }
}
