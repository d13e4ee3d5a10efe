package io.quarkiverse.cerebral;

import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.testing.CerebralTest;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The code of docs/types.md. */
class TypesManualTest {

    // tag::types[]
    sealed interface Payment {}

    record Card(String lastDigits) implements Payment {}

    record Invoice(LocalDate due) implements Payment {}

    record Order(OffsetDateTime placed, BigDecimal total, int pieces, Set<String> labels, Optional<Payment> payment) {}
    // end::types[]

    private static final Order ORDER = new Order(
            OffsetDateTime.parse("2026-12-24T00:30+02:00"),
            new BigDecimal("3.00"),
            Integer.MAX_VALUE,
            Set.of("gift"),
            Optional.of(new Invoice(LocalDate.of(2027, 1, 7))));

    private static CerebralTest open() {
        return CerebralTest.of(ModuleDefinition.create()
                .module(
                        "order",
                        ModuleDefinition.create()
                                .state(ORDER)
                                .signal("grew", sequence(increment(moduleState(Order::pieces))))));
    }

    @Test
    void whatGoesInComesOutEqual() {
        try (CerebralTest test = open()) {
            assertThat(test.get(state(Order.class))).isEqualTo(ORDER);
        }
    }

    @Test
    void aWriteMustFit() {
        try (CerebralTest test = open()) {
            assertThatThrownBy(() -> test.run("order.grew"))
                    .hasMessage(
                            "order.grew, step 1, increment(moduleState.pieces): order.pieces is declared as int, and 2147483648"
                                    + " does not fit that.");
        }
    }
}
