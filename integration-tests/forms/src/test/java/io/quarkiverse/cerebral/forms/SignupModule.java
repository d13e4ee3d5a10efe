package io.quarkiverse.cerebral.forms;

import static io.quarkiverse.cerebral.Operators.call;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.router.RouterOperators.flash;
import static io.quarkiverse.cerebral.router.RouterOperators.redirect;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.PropsError;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;

// tag::module[]
@CerebralModule("signup")
public class SignupModule {

    public record Member(
            @NotBlank(message = "Choose a name.") String name,
            @Min(18) Integer age) {}

    @Signal
    @Route(value = "/signup", view = "signup")
    void opened() {}

    @Signal(exposed = true, props = Member.class)
    Sequence submitted() {
        return sequence(call(this::register), flash("Welcome!"), redirect("/signup"));
    }

    void register(Member member) {
        if (member.name().equals("admin")) {
            throw new PropsError("name", "That name is taken.");
        }
    }
}
// end::module[]
