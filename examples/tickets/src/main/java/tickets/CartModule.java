package tickets;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.http.HttpOperators.*;

import io.quarkiverse.cerebral.*;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tickets.SeatsModule.Checked;
import tickets.SeatsModule.Order;
import tickets.catalogue.Show;

/** One cart for each visitor, shared by their tabs. */
@CerebralModule(value = "cart", scope = Scope.SESSION)
public class CartModule {

    public record Line(Show show, int quantity) {}

    /** The lines by the id of their show, the last order, and the show that stopped the last checkout. */
    public record Cart(
            Map<String, Line> lines,
            List<Line> bought,
            @Nullable Show soldOut) {}

    public record Added(
            @NotBlank String show, @Min(1) @Max(8) int quantity) {}

    public record Removed(@NotBlank String show) {}

    record Found(Show found, int quantity) {}

    private static final Tag<Map<String, Line>> LINES = moduleState(Cart::lines);

    @InitialState
    Cart initial() {
        return new Cart(Map.of(), List.of(), null);
    }

    /** The client names a show; its price comes from the catalogue. */
    @Signal(exposed = true, props = Added.class)
    Sequence added() {
        return sequence(into(props(Found::found), httpGet(string("/shows/{props.show}")))
                .on("success", call(this::addLine), set(moduleState(Cart::bought), List.of()))
                .on(404, status(404)));
    }

    @Signal(exposed = true, props = Removed.class)
    Sequence removed() {
        return sequence(unset(entry(LINES, props(Removed::show))), set(moduleState(Cart::soldOut), null));
    }

    /** The lines leave the cart in the first turn, so a second click, or another tab, finds nothing to buy again. */
    @Signal(exposed = true)
    Sequence checkedOut() {
        Sequence order = sequence(
                set(props(Order::lines), LINES, lines -> List.copyOf(lines.values())),
                set(LINES, Map.of()),
                run("seats.ordered"),
                set(moduleState(Cart::soldOut), props(Checked::soldOut)),
                when(props(Checked::soldOut))
                        .on(true, call(this::putBack))
                        .on(false, set(moduleState(Cart::bought), props(Order::lines))));
        return sequence(when(LINES, Map::isEmpty).on(false, order));
    }

    @Computed
    int count(Cart cart) {
        return cart.lines().values().stream().mapToInt(Line::quantity).sum();
    }

    @Computed
    BigDecimal total(Cart cart) {
        return cart.lines().values().stream()
                .map(line -> line.show().price().multiply(BigDecimal.valueOf(line.quantity())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    void addLine(State state, Found chosen) {
        state.update(
                entry(LINES, chosen.found().id()),
                line -> new Line(chosen.found(), chosen.quantity() + (line == null ? 0 : line.quantity())));
    }

    void putBack(State state, Order order) {
        order.lines().forEach(line -> addLine(state, new Found(line.show(), line.quantity())));
    }
}
