package org.acme;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Signal;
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
    Counter clicked(Counter counter) {
        return new Counter(counter.count() + 1);
    }
}
