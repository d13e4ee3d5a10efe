package io.quarkiverse.cerebral.forms;

import static io.quarkiverse.cerebral.Operators.call;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.router.RouterOperators.flash;
import static io.quarkiverse.cerebral.router.RouterOperators.redirect;

import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import io.quarkus.security.Authenticated;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.FormAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import java.time.Duration;

@CerebralModule("account")
public class AccountModule {

    public record Account(String user) {}

    @Inject
    Cerebral cerebral;

    @Inject
    SecurityIdentity identity;

    @InitialState
    Account initial() {
        return new Account("");
    }

    @Signal
    @Route(value = "/account", view = "account")
    Account opened() {
        return new Account(
                identity.isAnonymous() ? "nobody" : identity.getPrincipal().getName());
    }

    @Signal
    @Route(value = "/login", view = "login")
    void loginOpened() {}

    // tag::out[]
    @Signal(exposed = true)
    @Authenticated
    Sequence signedOut() {
        return sequence(call(this::signOut), flash("Goodbye."), redirect("/articles"));
    }

    void signOut() {
        FormAuthenticationMechanism.logout(identity);
        cerebral.endSession();
    }
    // end::out[]

    /** The page's socket hears of the session's end well before the browser gets its redirect. */
    @Signal(exposed = true)
    Sequence signedOutSlowly() {
        return sequence(call(this::signOut), call(this::pause), flash("Goodbye."), redirect("/articles"));
    }

    Uni<Void> pause() {
        return Uni.createFrom().voidItem().onItem().delayIt().by(Duration.ofMillis(500));
    }

    @Signal(exposed = true)
    @Authenticated
    Sequence signed() {
        return sequence(flash("Signed."));
    }

    /** An HTTP permission guards this one. */
    @Signal(exposed = true)
    Sequence stamped() {
        return sequence(flash("Signed."));
    }
}
