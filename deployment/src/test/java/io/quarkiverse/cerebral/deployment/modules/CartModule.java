package io.quarkiverse.cerebral.deployment.modules;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.Catch;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Computed;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Reaction;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.StateReader;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.util.List;
import java.util.NoSuchElementException;

@CerebralModule(value = "cart", scope = Scope.SESSION)
public class CartModule {

    public record Line(String sku, BigDecimal price) {}

    public record Cart(List<Line> lines, String problem) {}

    public record Added(String sku) {}

    @Inject
    Prices prices;

    @InitialState
    Cart initial() {
        return new Cart(List.of(), "");
    }

    @Signal(exposed = true, props = Added.class)
    Sequence added() {
        return sequence(blocking(this::findPrice), push(moduleState("lines"), props("line")));
    }

    Outcome findPrice(ActionContext context) {
        String sku = context.props(Added.class).sku();
        return Outcome.output("line", new Line(sku, prices.of(sku)));
    }

    @Computed
    int count(StateReader read) {
        return read.get(moduleState("lines").listOf(Line.class)).size();
    }

    @Reaction("lines")
    void linesChanged(ActionContext context) {
        context.cerebral().send("statistics.counted");
    }

    @Catch(NoSuchElementException.class)
    Sequence productWasUnknown() {
        return sequence(set(moduleState("problem"), props("error.message")));
    }
}
