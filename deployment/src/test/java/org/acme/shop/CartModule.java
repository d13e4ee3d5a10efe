package org.acme.shop;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;

import io.quarkiverse.cerebral.*;
import io.smallrye.common.annotation.Blocking;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.util.List;
import java.util.NoSuchElementException;

// tag::module[]
@CerebralModule(value = "cart", scope = Scope.SESSION)
public class CartModule {

    public record Line(String sku, BigDecimal price) {}

    public record Cart(List<Line> lines, String problem) {}

    public record Added(String sku) {}

    record Priced(Line line) {}

    @Inject
    Prices prices;

    @InitialState
    Cart initial() {
        return new Cart(List.of(), "");
    }

    @Signal(exposed = true)
    Cart emptied() {
        return new Cart(List.of(), "");
    }

    @Signal(exposed = true, props = Added.class)
    Sequence added() {
        return sequence(call(this::findPrice), push(moduleState(Cart::lines), props(Priced::line)));
    }

    @Blocking
    Priced findPrice(Added added) {
        return new Priced(new Line(added.sku(), prices.of(added.sku())));
    }

    @Computed
    BigDecimal total(Cart cart) {
        return cart.lines().stream().map(Line::price).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    @Catch(NoSuchElementException.class)
    Sequence productWasUnknown() {
        return sequence(set(moduleState(Cart::problem), props("error.message")));
    }
}
// end::module[]
