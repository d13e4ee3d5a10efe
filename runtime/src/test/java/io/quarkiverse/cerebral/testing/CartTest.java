package io.quarkiverse.cerebral.testing;

import static io.quarkiverse.cerebral.Operators.async;
import static io.quarkiverse.cerebral.Tags.state;
import static io.quarkiverse.cerebral.testing.Fixture.given;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.testing.CartModule.Cart;
import io.quarkiverse.cerebral.testing.CartModule.Line;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.Test;

/** The kit, on a module with text paths and actions. */
class CartTest {

    private final CartModule cart = new CartModule();

    @Test
    void partsRunAlone() {
        Fixture fixture = given().state(new Cart(List.of(new Line("tea", 3)), ""))
                .props(Map.of("id", "jam"))
                .mockResolved("prices.find", new Line("jam", 4));

        assertThat(fixture.runCompute(cart::total)).isEqualTo(3);
        assertThat(fixture.runAction(async(cart::findPrice)).output()).containsKey("line");
        assertThat(fixture.runSequence(cart.added()).get(state("lines.1.id"))).isEqualTo("jam");
    }

    @Test
    void severalRunsShareAnApp() {
        CerebralTest app = CerebralTest.of(new CartModule()).mockResolved("prices.find", new Line("tea", 3));

        RunResult first = app.run("cart.added", Map.of("id", "tea"));
        assertThat(first.action("findPrice").props()).containsEntry("id", "tea");

        app.send("cart.added", Map.of("id", "tea"));
        assertThat(app.get(state("cart.notice"))).isEqualTo("Added");
        app.advance(Duration.ofSeconds(3));
        assertThat(app.get(state("cart.notice"))).isEqualTo("");

        assertThat(app.newRequest().get(state("cart.total"))).isEqualTo(6L);
        assertThat(app.newVisitor().get(state("cart.total"))).isEqualTo(0L);
    }

    /** The stored file is also the fixture of format 1: never update it. */
    @Test
    void aSnapshotMatchesItsFile() {
        Snapshot.of(new CartModule())
                .mutate("cart.lines", List.of(new Line("tea", 3)))
                .mockResolved("prices.find", new Line("jam", 4))
                .mockRejected("prices.find", new NoSuchElementException("No such item"))
                .run("cart.added", Map.of("id", "jam"))
                .run("cart.added", Map.of("id", "gold"))
                .verify("cart-added");
    }
}
