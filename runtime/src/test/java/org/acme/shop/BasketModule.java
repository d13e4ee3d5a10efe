package org.acme.shop;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;

import io.quarkiverse.cerebral.*;
import io.smallrye.mutiny.Uni;
import java.util.List;

// tag::module[]
@CerebralModule(value = "basket", scope = Scope.SESSION)
public class BasketModule {

    public record Line(String id, int price) {}

    public record Basket(List<Line> lines, String notice) {}

    public record Added(String id) {}

    record Priced(Line line) {}

    public interface Prices {
        Uni<Integer> of(String id);
    }

    private final Prices prices;

    BasketModule(Prices prices) {
        this.prices = prices;
    }

    @InitialState
    Basket initial() {
        return new Basket(List.of(), "");
    }

    @Signal(props = Added.class)
    Sequence added() {
        return sequence(
                call(this::findPrice),
                push(moduleState(Basket::lines), props(Priced::line)),
                set(moduleState(Basket::notice), "Added"),
                delay(3000),
                set(moduleState(Basket::notice), ""));
    }

    Uni<Priced> findPrice(Added added) {
        return prices.of(added.id()).map(price -> new Priced(new Line(added.id(), price)));
    }

    @Computed
    int total(Basket basket) {
        return basket.lines().stream().mapToInt(Line::price).sum();
    }
}
// end::module[]
