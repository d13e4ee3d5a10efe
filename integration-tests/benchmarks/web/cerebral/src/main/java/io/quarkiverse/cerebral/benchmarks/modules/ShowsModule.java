package io.quarkiverse.cerebral.benchmarks.modules;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Computed;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.router.Route;
import java.util.List;

/** A JSON route with declared props and a computed value. */
@CerebralModule("shows")
public class ShowsModule {

    public record Shows(String artist, int page, List<String> cities) {}

    public record Opened(String artist, int page) {}

    @InitialState
    Shows initial() {
        return new Shows("", 0, List.of("Oslo", "Lisbon", "Kraków"));
    }

    @Signal(props = Opened.class)
    @Route("/shows/:artist")
    Sequence opened() {
        return sequence(set(moduleState("artist"), props("artist")), set(moduleState("page"), props("page")));
    }

    @Computed
    int nextPage(StateReader read) {
        return read.get(moduleState("page").as(Integer.class)) + 1;
    }
}
