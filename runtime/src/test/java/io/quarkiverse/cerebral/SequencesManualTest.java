package io.quarkiverse.cerebral;

import static io.quarkiverse.cerebral.Operators.action;
import static io.quarkiverse.cerebral.Operators.call;
import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.push;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static io.quarkiverse.cerebral.Tags.string;
import static io.quarkiverse.cerebral.testing.Fixture.given;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.testing.Fixture;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The examples of errors and text paths in docs/sequences.md. */
class SequencesManualTest {

    // tag::paths[]
    Sequence ordered() {
        return sequence(
                set(state("busy"), true),
                action(this::checkStock)
                        .on("available", push(state("orders"), props("item")))
                        .on("soldOut", set(state("notice"), string("No {props.item} until {props.until}"))),
                set(state("busy"), false));
    }

    Outcome checkStock(ActionContext context) {
        boolean available = context.has(state("stock.{props.item}"));
        return available ? Outcome.path("available") : Outcome.path("soldOut").with("until", "Monday");
    }
    // end::paths[]

    // tag::operator[]
    static Step clamp(Tag<?> target, long most) {
        Tag<Long> number = target.as(Long.class);
        return effect("clamp(" + target + ")", context -> context.state().update(number, n -> Math.min(n, most)))
                .writing(target);
    }
    // end::operator[]

    @Test
    void anActionChoosesAPath() {
        Fixture shop = given().state(Map.of("stock", Map.of("tea", 3), "orders", List.of()));

        assertThat(shop.props(Map.of("item", "tea")).runSequence(ordered()).get(state("orders")))
                .isEqualTo(List.of("tea"));
        assertThat(shop.props(Map.of("item", "jam")).runSequence(ordered()).get(state("notice")))
                .isEqualTo("No jam until Monday");
    }

    record Checkout(String notice) {}

    // tag::errors[]
    Sequence paid() {
        return sequence(call(this::charge))
                .onError(
                        CerebralError.class,
                        set(state(Checkout::notice), string("{props.error.message} ({props.error.code})")));
    }

    void charge() {
        throw new CerebralError("The card was declined.", Map.of("code", 51));
    }
    // end::errors[]

    @Test
    void aHandlerGetsTheErrorsDetails() {
        assertThat(given().state(new Checkout("")).runSequence(paid()).get(state(Checkout::notice)))
                .isEqualTo("The card was declined. (51)");
    }

    @Test
    void anOperatorIsAFunctionThatReturnsAStep() {
        assertThat(given().state(Map.of("seats", 12))
                        .runAction(clamp(state("seats"), 8))
                        .get(state("seats")))
                .isEqualTo(8L);
    }
}
