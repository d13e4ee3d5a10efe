package tickets;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;

import io.quarkiverse.cerebral.*;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Computed;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.Tag;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tickets.CartModule.Line;
import tickets.catalogue.Show;

/** The seats that everybody competes for. They are not split by show, since an order for several is sold whole or not at all. */
@CerebralModule(value = "seats", scope = Scope.APPLICATION)
public class SeatsModule {

    /** How many are sold, by the id of the show. */
    public record Seats(Map<String, Integer> sold) {}

    public record Order(List<Line> lines) {}

    public record Checked(@Nullable Show soldOut) {}

    public record Hall(String show, int seats) {}

    @InitialState
    Seats initial() {
        return new Seats(Map.of());
    }

    /** Checking and selling are one turn, so nothing is oversold, and no lock is needed. */
    @Signal(props = Order.class)
    Sequence ordered() {
        return sequence(call(this::check), when(props(Checked::soldOut)).on(false, call(this::sell)));
    }

    @Computed
    int left(Seats seats, Hall hall) {
        return hall.seats() - seats.sold().getOrDefault(hall.show(), 0);
    }

    Checked check(Seats seats, Order order) {
        for (Line line : order.lines()) {
            if (line.quantity()
                    > left(seats, new Hall(line.show().id(), line.show().seats()))) {
                return new Checked(line.show());
            }
        }
        return new Checked(null);
    }

    void sell(State state, Order order) {
        for (Line line : order.lines()) {
            Tag<Integer> sold = entry(moduleState(Seats::sold), line.show().id());
            state.update(sold, before -> line.quantity() + (before == null ? 0 : before));
        }
    }
}
