package tickets;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.http.HttpOperators.*;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Computed;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.Tag;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tickets.catalogue.Show;

/** One cart for each visitor, shared by their tabs. */
@CerebralModule(value = "cart", scope = Scope.SESSION)
public class CartModule {

    public record Line(Show show, int quantity) {

        BigDecimal price() {
            return show.price().multiply(BigDecimal.valueOf(quantity));
        }
    }

    /**
     * What a visitor has chosen.
     *
     * @param lines by the id of their show
     * @param bought the last order
     * @param soldOut the show that stopped the last checkout
     */
    public record Cart(
            Map<String, Line> lines,
            List<Line> bought,
            @Nullable Show soldOut) {}

    public record Added(
            @NotBlank String show, @Min(1) @Max(8) int quantity) {}

    public record Removed(@NotBlank String show) {}

    private static final Tag<Map<String, Line>> LINES = moduleState("lines").mapOf(Line.class);
    private static final Tag<Line> LINE = moduleState("lines.{props.show}").as(Line.class);

    @InitialState
    Cart initial() {
        return new Cart(Map.of(), List.of(), null);
    }

    /** The client names a show; its price comes from the catalogue. */
    @Signal(exposed = true, props = Added.class)
    Sequence added() {
        return sequence(httpGet(string("/shows/{props.show}"))
                .on("success", effect(this::addLine), set(moduleState("bought"), List.of()))
                .on(404, status(404)));
    }

    @Signal(exposed = true, props = Removed.class)
    Sequence removed() {
        return sequence(unset(LINE), set(moduleState("soldOut"), null));
    }

    /** The lines leave the cart in the first turn, so a second click, or another tab, finds nothing to buy again. */
    @Signal(exposed = true)
    Sequence checkedOut() {
        return sequence(when(LINES, lines -> !lines.isEmpty())
                .on(
                        true,
                        set(props("order"), LINES, lines -> List.copyOf(lines.values())),
                        set(LINES, Map.of()),
                        run("seats.ordered"),
                        set(moduleState("soldOut"), props("soldOut")),
                        when(props("soldOut"))
                                .on(true, effect(this::putOrderBack))
                                .on(false, set(moduleState("bought"), props("order")))));
    }

    @Computed
    int count(StateReader read) {
        return read.get(LINES).values().stream().mapToInt(Line::quantity).sum();
    }

    @Computed
    BigDecimal total(StateReader read) {
        return read.get(LINES).values().stream().map(Line::price).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    void addLine(ActionContext context) {
        Show show = context.get(props("response.result").as(Show.class));
        add(context.state(), new Line(show, context.props(Added.class).quantity()));
    }

    void putOrderBack(ActionContext context) {
        context.get(props("order").listOf(Line.class)).forEach(line -> add(context.state(), line));
    }

    private static void add(State state, Line line) {
        Line before = state.get(LINES).get(line.show().id());
        int quantity = line.quantity() + (before == null ? 0 : before.quantity());
        state.merge(LINES, Map.of(line.show().id(), new Line(line.show(), quantity)));
    }
}
