package org.acme;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;

// tag::page[]
@CerebralModule("page")
public class PageModule {

    @Signal
    @Route(value = "/", view = "counter")
    void opened() {}
}
// end::page[]
