package io.quarkiverse.cerebral.deployment.devui.app;

import static io.quarkiverse.cerebral.Operators.action;
import static io.quarkiverse.cerebral.Operators.push;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.Catch;
import io.quarkiverse.cerebral.CerebralError;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Computed;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Reaction;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.StateReader;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.util.List;

@CerebralModule(value = "cart", scope = Scope.SESSION)
public class CartModule {

    public enum Seat {
        STALLS,
        BALCONY
    }

    public record Line(String sku, int quantity, BigDecimal price) {}

    public record Cart(List<Line> lines, @ServerOnly String token, String problem, int changes) {}

    public record Added(String sku, int quantity, Seat seat, boolean gift) {}

    @Inject
    Prices prices;

    @InitialState
    Cart initial() {
        return new Cart(List.of(), "", "", 0);
    }

    @Signal(exposed = true, props = Added.class)
    Sequence added() {
        return sequence(
                action(this::priceLine),
                push(moduleState("lines"), props("line")),
                set(moduleState("token"), props("token")));
    }

    Outcome priceLine(ActionContext context) {
        Added added = context.props(Added.class);
        return Outcome.output("line", new Line(added.sku(), added.quantity(), prices.of(added.sku())))
                .with("token", prices.reserve());
    }

    @Catch(CerebralError.class)
    Sequence failed() {
        return sequence(set(moduleState("problem"), props("error.message")));
    }

    @Computed
    int count(StateReader read) {
        return read.get(moduleState("lines").listOf(Line.class)).stream()
                .mapToInt(Line::quantity)
                .sum();
    }

    @Reaction("lines")
    void linesChanged(ActionContext context) {
        context.state().increment(moduleState("changes"), 1);
    }
}
