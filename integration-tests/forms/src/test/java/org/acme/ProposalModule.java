package org.acme;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.router.RouterOperators.*;

import io.quarkiverse.cerebral.*;
import jakarta.transaction.Transactional;
import jakarta.validation.constraints.*;

@CerebralModule("proposal")
public class ProposalModule {

    public record Proposal(
            @NotBlank @Size(max = 80) String title,
            @Min(5) @Max(60) int minutes) {}

    @Signal(exposed = true, props = Proposal.class)
    Sequence submitted() {
        return sequence(call(this::save), flash("Thank you!"), redirect("/talks"));
    }

    @Transactional
    void save(Proposal proposal) {
        if (Talk.count("title", proposal.title()) > 0) {
            throw new PropsError("title", "is taken");
        }
        Talk talk = new Talk();
        talk.title = proposal.title();
        talk.minutes = proposal.minutes();
        talk.persist();
    }
}
