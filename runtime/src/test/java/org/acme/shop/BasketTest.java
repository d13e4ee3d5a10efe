package org.acme.shop;

import static io.quarkiverse.cerebral.Operators.call;
import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.testing.CerebralTest;
import io.quarkiverse.cerebral.testing.Fixture;
import io.quarkiverse.cerebral.testing.Snapshot;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.List;
import org.acme.shop.BasketModule.Added;
import org.acme.shop.BasketModule.Basket;
import org.acme.shop.BasketModule.Line;
import org.junit.jupiter.api.Test;

/** The examples of docs/testing.md. */
class BasketTest {

    // tag::app[]
    private final BasketModule basket = new BasketModule(id -> Uni.createFrom().item(3));

    @Test
    void theBasketBelongsToOneVisitor() {
        CerebralTest app = CerebralTest.of(basket);

        app.run("basket.added", new Added("tea"));

        assertThat(app.newRequest().get(state(Basket::lines))).containsExactly(new Line("tea", 3));
        assertThat(app.newVisitor().get(state(Basket::lines))).isEmpty();
    }
    // end::app[]

    @Test
    void theNoticeGoesAway() {
        // tag::time[]
        CerebralTest app = CerebralTest.of(basket);

        app.send("basket.added", new Added("tea"));
        assertThat(app.get(state(Basket::notice))).isEqualTo("Added");

        app.advance(Duration.ofSeconds(3));
        assertThat(app.get(state(Basket::notice))).isEmpty();
        // end::time[]
    }

    @Test
    void partsRunAlone() {
        // tag::alone[]
        Basket one = new Basket(List.of(new Line("tea", 2)), "");
        assertThat(basket.total(one)).isEqualTo(2);

        Fixture fixture = Fixture.given().state(one).props(new Added("jam"));
        assertThat(fixture.runAction(call(basket::findPrice)).output()).containsKey("line");
        assertThat(fixture.runSequence(basket.added()).get(state(Basket::lines)))
                .hasSize(2);
        // end::alone[]
    }

    @Test
    void aSnapshotMatchesItsFile() {
        // tag::snapshot[]
        Snapshot.of(basket)
                .mutate(state(Basket::lines), List.of(new Line("tea", 2)))
                .run("basket.added", new Added("jam"))
                .verify("basket-added");
        // end::snapshot[]
    }
}
