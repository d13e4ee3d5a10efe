package conduit;

import static conduit.SiteModule.page;
import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.router.RouterOperators.*;

import conduit.data.Account;
import io.quarkiverse.cerebral.*;
import io.quarkiverse.cerebral.router.Route;
import io.quarkus.security.Authenticated;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.FormAuthenticationMechanism;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import jakarta.validation.constraints.*;
import org.hibernate.exception.ConstraintViolationException;

/** Registering, and the pages around Quarkus's form login, which takes its posts at {@code /session}. */
@CerebralModule("account")
public class AccountModule {

    public record Registration(
            @NotNull @Pattern(regexp = "[a-z0-9_-]{3,20}", message = "Use 3 to 20 small letters, digits, - or _.")
            String name,

            @NotBlank @Email @Size(max = 250) String email,

            @NotNull @Size(min = 8, max = 72, message = "Use 8 to 72 characters.")
            String password) {}

    @Inject
    SecurityIdentity identity;

    @Inject
    Cerebral cerebral;

    @Signal
    @Route(value = "/register", view = "register")
    Sequence registerOpened() {
        return page();
    }

    /** A 307 has the browser post the same fields to the login, so that the newcomer is signed in. */
    @Signal(exposed = true, props = Registration.class)
    Sequence registered() {
        return sequence(call(this::register), status(307), redirect("/session"));
    }

    @Transactional
    void register(Registration registration) {
        if (Account.findById(registration.name()) != null) {
            throw new PropsError("name", "That name is taken.");
        }
        if (Account.hasEmail(registration.email())) {
            throw new PropsError("email", "That address has an account already.");
        }
        Account account = new Account();
        account.name = registration.name();
        account.email = registration.email();
        account.changePassword(registration.password());
        try {
            account.persistAndFlush();
        } catch (ConstraintViolationException lostTheRace) {
            throw new PropsError("name", "That name or address was taken just now.");
        }
    }

    @Signal
    @Route(value = "/login", view = "login")
    Sequence loginOpened() {
        return page();
    }

    @Signal
    @Route("/login/failed")
    Sequence loginFailed() {
        return sequence(flash("That name and password do not match."), redirect("/login"));
    }

    @Signal(exposed = true)
    @Authenticated
    Sequence signedOut() {
        return sequence(call(this::signOut), flash("You are signed out."), redirect("/"));
    }

    /** Ending the session also reloads the visitor's other tabs. */
    void signOut() {
        FormAuthenticationMechanism.logout(identity);
        cerebral.endSession();
    }
}
