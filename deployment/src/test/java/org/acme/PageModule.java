package org.acme;

import static io.quarkiverse.cerebral.Operators.sequence;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;

// tag::page[]
@CerebralModule("page")
public class PageModule {

    @Signal
    @Route(value = "/", view = "counter")
    Sequence opened() {
        return sequence();
    }
}
// end::page[]
