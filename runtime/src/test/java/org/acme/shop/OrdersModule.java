package org.acme.shop;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;

import io.quarkiverse.cerebral.*;
import java.util.List;
import java.util.Map;

@CerebralModule(value = "orders", scope = Scope.APPLICATION)
public class OrdersModule {

    // tag::paths[]
    record Shop(Map<String, Integer> stock, List<String> orders, String notice) {}

    record Ordered(String item) {}

    sealed interface Supply {}

    record Available() implements Supply {}

    record SoldOut(String reason) implements Supply {}

    @Signal(props = Ordered.class)
    Sequence ordered() {
        return sequence(call(this::checkStock)
                .on(
                        Available.class,
                        increment(entry(moduleState(Shop::stock), props(Ordered::item)), -1),
                        push(moduleState(Shop::orders), props(Ordered::item)))
                .on(SoldOut.class, set(moduleState(Shop::notice), props(SoldOut::reason))));
    }

    Supply checkStock(Shop shop, Ordered ordered) {
        int left = shop.stock().getOrDefault(ordered.item(), 0);
        return left > 0 ? new Available() : new SoldOut("No " + ordered.item() + " until Monday");
    }
    // end::paths[]

    @InitialState
    Shop initial() {
        return new Shop(Map.of("tea", 1), List.of(), "");
    }

    // tag::computed[]
    @Computed
    int left(Shop shop, Ordered asked) {
        return shop.stock().getOrDefault(asked.item(), 0);
    }
    // end::computed[]

    // tag::reaction[]
    @Reaction("stock")
    void stockChanged(Shop shop, State state) {
        if (shop.stock().containsValue(0)) {
            state.set(moduleState(Shop::notice), "Time to buy more.");
        }
    }
    // end::reaction[]
}
