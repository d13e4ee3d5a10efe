package tickets;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.http.HttpOperators.*;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Computed;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.Tag;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import tickets.CartModule.Line;
import tickets.catalogue.Show;

/** The seats that everybody competes for. */
@CerebralModule(value = "seats", scope = Scope.APPLICATION)
public class SeatsModule {

    /**
     * The sales so far.
     *
     * @param sold by the id of the show
     */
    public record Seats(Map<String, Integer> sold) {}

    private static final Tag<List<Line>> ORDER = props("order").listOf(Line.class);
    private static final Tag<Integer> SOLD = moduleState("sold.{props.show}").as(Integer.class);

    @InitialState
    Seats initial() {
        return new Seats(Map.of());
    }

    /** Sells the whole order or none of it. Checking and selling are one turn, so nothing is oversold, and no lock is needed. */
    @Signal
    Sequence ordered() {
        return sequence(
                action(this::checkSeats).on("available", effect(this::sell)).on("soldOut"));
    }

    /** Takes the props {@code show} and {@code seats}, the size of its hall. */
    @Computed
    int left(StateReader read) {
        return read.get(props("seats").as(Integer.class)) - (read.has(SOLD) ? read.get(SOLD) : 0);
    }

    Outcome checkSeats(ActionContext context) {
        return context.get(ORDER).stream()
                .filter(line -> sold(context, line.show()) + line.quantity()
                        > line.show().seats())
                .findFirst()
                .map(line -> Outcome.path("soldOut").with("soldOut", line.show()))
                .orElse(Outcome.path("available").with("soldOut", null));
    }

    void sell(ActionContext context) {
        for (Line line : context.get(ORDER)) {
            context.state()
                    .merge(moduleState("sold"), Map.of(line.show().id(), sold(context, line.show()) + line.quantity()));
        }
    }

    private static int sold(StateReader read, Show show) {
        return Objects.requireNonNullElse(read.get(SOLD, Map.of("show", show.id())), 0);
    }
}
