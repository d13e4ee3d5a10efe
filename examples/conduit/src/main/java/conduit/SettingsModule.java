package conduit;

import static conduit.SiteModule.page;
import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.router.RouterOperators.*;

import conduit.data.Account;
import io.quarkiverse.cerebral.*;
import io.quarkiverse.cerebral.router.Route;
import io.quarkus.security.Authenticated;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import jakarta.validation.constraints.*;

/** Changing one's own account. */
@CerebralModule("settings")
@Authenticated
public class SettingsModule {

    public record Settings(String email, String bio, String image) {}

    /** An empty password keeps the present one. */
    public record Changes(
            @NotBlank @Email @Size(max = 250) String email,
            @NotNull @Size(max = 500) String bio,

            @NotNull @Pattern(regexp = "|https://\\S{1,500}", message = "Give an address that begins with https://.")
            String image,

            @NotNull @Pattern(regexp = "|.{8,72}", message = "Use 8 to 72 characters.")
            String password) {}

    @Inject
    CurrentUser user;

    @InitialState
    Settings initial() {
        return new Settings("", "", "");
    }

    @Signal
    @Route(value = "/settings", view = "settings")
    Sequence opened() {
        return page(call(this::load));
    }

    @Transactional
    Settings load() {
        Account account = user.account();
        return new Settings(account.email, account.bio, account.image);
    }

    @Signal(exposed = true, props = Changes.class)
    Sequence saved() {
        return sequence(call(this::save), flash("Saved."), reload());
    }

    @Transactional
    void save(Changes changes) {
        Account account = user.accountToChange();
        if (!changes.email().equalsIgnoreCase(account.email) && Account.hasEmail(changes.email())) {
            throw new PropsError("email", "That address has an account already.");
        }
        account.email = changes.email();
        account.bio = changes.bio().strip();
        account.image = changes.image();
        if (!changes.password().isEmpty()) {
            account.changePassword(changes.password());
        }
    }
}
