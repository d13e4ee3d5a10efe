package io.quarkiverse.cerebral.benchmarks.live;

import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.moduleState;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import java.util.List;
import java.util.stream.IntStream;

/** What each page holds for itself: ten rows, as if from a database. */
@CerebralModule("shows")
public class ShowsModule {

    public record Show(int id, String title, String venue, int price) {}

    public record Shows(String query, List<Show> found) {}

    @InitialState
    Shows initial() {
        return new Shows("", List.of());
    }

    @Signal
    @Route(value = "/", view = "shows")
    Sequence opened() {
        return sequence(effect(context -> context.state()
                .set(
                        moduleState("found"),
                        IntStream.range(0, 10)
                                .mapToObj(id -> new Show(id, "Show number " + id, "Hall " + id % 3, 20 + id))
                                .toList())));
    }
}
