package org.acme;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;

import io.quarkiverse.cerebral.*;
import io.quarkiverse.cerebral.router.Route;

// tag::readme[]
@CerebralModule(value = "poll", scope = Scope.APPLICATION)
public class PollModule {
    public record Poll(int tea, int coffee) {}

    public record Vote(boolean tea) {}

    @InitialState
    Poll initial() {
        return new Poll(0, 0);
    }

    @Signal
    @Route(value = "/poll", view = "poll")
    void opened() {}

    @Signal(exposed = true, props = Vote.class)
    Sequence voted() {
        return sequence(when(props(Vote::tea))
                .on(true, increment(moduleState(Poll::tea)))
                .on(false, increment(moduleState(Poll::coffee))));
    }
}
// end::readme[]
