package org.acme.shop;

import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.testing.CerebralTest;
import java.util.List;
import java.util.Map;
import org.acme.shop.OrdersModule.Ordered;
import org.acme.shop.OrdersModule.Shop;
import org.junit.jupiter.api.Test;

/** The typed examples of docs/sequences.md. */
class OrdersTest {

    @Test
    void theLastItemIsSoldOnce() {
        CerebralTest app = CerebralTest.of(new OrdersModule());
        assertThat(app.get(state("orders.left"), new Ordered("tea"))).isEqualTo(1L);

        assertThat(app.run("orders.ordered", new Ordered("tea")).get(state(Shop.class)))
                .isEqualTo(new Shop(Map.of("tea", 0), List.of("tea"), "Time to buy more."));
        assertThat(app.run("orders.ordered", new Ordered("tea")).get(state(Shop.class)))
                .isEqualTo(new Shop(Map.of("tea", 0), List.of("tea"), "No tea until Monday"));
    }
}
