package io.quarkiverse.cerebral.forms;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.time.LocalDate;
import java.util.List;

/** An edit form with every kind of field. */
@CerebralModule(value = "profile", scope = Scope.SESSION)
public class ProfileModule {

    public enum Plan {
        FREE,
        PAID
    }

    public record Address(@NotBlank String city, @Min(1) int floor) {}

    public record Profile(
            String bio,
            boolean newsletter,
            Plan plan,
            List<String> languages,
            Boolean adult,
            LocalDate born,
            Address address) {}

    public record Change(
            String bio,
            boolean newsletter,
            Plan plan,
            List<String> languages,
            @NotNull Boolean adult,
            @NotNull LocalDate born,
            @Valid Address address,
            String pin) {

        @AssertTrue
        boolean isDated() {
            return born != null;
        }
    }

    @InitialState
    Profile initial() {
        return new Profile(
                "Hi", true, Plan.FREE, List.of("en"), true, LocalDate.of(2000, 1, 2), new Address("Oslo", 1));
    }

    @Signal
    @Route(value = "/profile", view = "profile")
    void opened() {}

    @Signal(exposed = true)
    Profile saved(Change change) {
        return new Profile(
                change.bio(),
                change.newsletter(),
                change.plan(),
                change.languages(),
                change.adult(),
                change.born(),
                change.address());
    }
}
