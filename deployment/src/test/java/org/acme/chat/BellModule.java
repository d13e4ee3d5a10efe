package org.acme.chat;

import static io.quarkiverse.cerebral.Operators.call;
import static io.quarkiverse.cerebral.Operators.join;
import static io.quarkiverse.cerebral.Operators.run;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.props;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import io.quarkus.security.Authenticated;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Inject;

// tag::module[]
@CerebralModule("bell")
@Authenticated
public class BellModule {

    record Owner(String user) {}

    @Inject
    SecurityIdentity identity;

    @Signal
    @Route(value = "/notifications", view = "notifications")
    Sequence opened() {
        return sequence(call(this::findOwner), join("inboxes", props(Owner::user)));
    }

    @Signal(exposed = true)
    Sequence dismissed() {
        return sequence(call(this::findOwner), run("inboxes.emptied"));
    }

    Owner findOwner() {
        return new Owner(identity.getPrincipal().getName());
    }
}
// end::module[]
