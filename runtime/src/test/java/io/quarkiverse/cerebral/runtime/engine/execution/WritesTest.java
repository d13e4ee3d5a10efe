package io.quarkiverse.cerebral.runtime.engine.execution;

import static io.quarkiverse.cerebral.Operators.action;
import static io.quarkiverse.cerebral.Operators.concat;
import static io.quarkiverse.cerebral.Operators.delay;
import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.merge;
import static io.quarkiverse.cerebral.Operators.push;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Operators.toggle;
import static io.quarkiverse.cerebral.Operators.unset;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static io.quarkiverse.cerebral.Tags.string;
import static io.quarkiverse.cerebral.testing.Fixture.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.testing.CerebralTest;
import io.quarkiverse.cerebral.testing.RunResult;
import jakarta.enterprise.util.TypeLiteral;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Values and writes, where Cerebral does something else or nothing. */
class WritesTest {

    record Line(String id, int quantity, BigDecimal price) {}

    private static final Map<String, Object> START =
            Map.of("list", List.of(1, 2), "zero", 0, "no", false, "empty", "", "text", "a", "map", Map.of("k", 1));

    private static RunResult play(Step... steps) {
        return given().state(START).runSequence(sequence(steps));
    }

    private static void assertRefused(Step step, String message) {
        CerebralTest test = CerebralTest.of(ModuleDefinition.create().state(START));
        Object before = test.get(state(""));

        assertThatThrownBy(() -> test.run(sequence(step), Map.of())).hasMessageContaining(message);
        assertThat(test.get(state(""))).isEqualTo(before);
    }

    @Test
    void aTemplatedKeyKeepsItsDotUnlessItIsRaw() {
        RunResult result = given().props(Map.of("name", "shop.example"))
                .runSequence(sequence(set(state("hosts.{props.name}"), 1), set(state("raw.{+props.name}"), 1)));

        assertThat(result.get(state("hosts"))).isEqualTo(Map.of("shop.example", 1L));
        assertThat(result.get(state("raw"))).isEqualTo(Map.of("shop", Map.of("example", 1L)));
    }

    @Test
    void valuesAreNeverShared() {
        Map<String, Object> mine = new HashMap<>(Map.of("k", 1));

        RunResult result = play(
                set(state("copy"), state("map")),
                set(state("copy.k"), 2),
                merge(state("merged"), state("map"), Map.of("more", true)),
                set(state("mine"), mine),
                effect(context -> mine.put("k", 9)));

        assertThat(result.get(state("map"))).isEqualTo(Map.of("k", 1L));
        assertThat(result.get(state("mine"))).isEqualTo(Map.of("k", 1L));
        assertThatThrownBy(() -> ((Map<?, ?>) result.get(state("map"))).clear())
                .isInstanceOf(UnsupportedOperationException.class);
    }

    @Test
    void anAbsentValueFailsInPathsTextsAndListsAndIsLeftOutOfObjects() {
        assertRefused(set(state("map.{props.none}"), 1), "{props.none} is absent");
        assertRefused(set(state("text"), string("a {state.none}")), "{state.none} is absent");
        assertRefused(push(state("list"), state("none")), "a list has no holes");
        assertRefused(set(state("list"), List.of(state("none"))), "a list has no holes");

        RunResult result = play(
                merge(state("map"), Map.of("none", state("none"))),
                action(context -> Outcome.output("none", state("none"))));
        assertThat(result.get(state("map"))).isEqualTo(Map.of("k", 1L));
        assertThat(result.props()).isEmpty();
    }

    @Test
    void nothingIsCreatedOrReplacedByAWriteThatDoesNotHappen() {
        assertRefused(push(state("a.b.c"), 1), "a.b.c is absent, not a list");
        assertRefused(set(state("zero.x"), 1), "zero is a number");
        assertRefused(set(state("no.x"), 1), "no is a boolean");
        assertRefused(set(state("empty.x"), 1), "empty is a text");
        assertThat(play(unset(state("a.b.c"))).has(state("a"))).isFalse();
    }

    @Test
    void aListNeverGetsHolesOrBecomesAnObject() {
        assertRefused(unset(state("list.0")), "a list has no holes. Use splice.");
        assertRefused(set(state("list.3"), 1), "the index must be from 0 to 2");

        RunResult result = given().props(Map.of("list", List.of(1, 2))).runAction(set(props("list.0"), 9));
        assertThat(result.props().get("list")).isEqualTo(List.of(9L, 2L));
    }

    @Test
    void concatAndToggleRefuseTheWrongType() {
        assertRefused(concat(state("text"), "b"), "text is a text, not a list");
        assertRefused(toggle(state("zero")), "zero is a number, not a boolean");
    }

    @Test
    void aNumberNeverWrapsAround() {
        assertRefused(increment(state("map.k"), Long.MAX_VALUE), "map.k would grow past 64 bits");
    }

    @Test
    void recordsKeepTheirOrderAndTheirDecimals() {
        Line line = new Line("a", 2, new BigDecimal("1.50"));

        RunResult result = play(set(state("lines"), List.of(line)));

        assertThat(result.get(state("lines").listOf(Line.class))).containsExactly(line);
        assertThat(result.get(state("lines.0").mapOf(Object.class)).keySet())
                .containsExactly("id", "quantity", "price");
        assertThat(result.get(state("lines").as(new TypeLiteral<Set<Line>>() {})))
                .containsExactly(line);
    }

    @Test
    void whatIsNoValueIsRefusedWithItsPlace() {
        List<Object> circle = new ArrayList<>();
        circle.add(circle);

        assertRefused(set(state("map"), Map.of("ratio", Double.NaN)), "map.ratio: NaN is no JSON number");
        assertRefused(set(state("map"), Map.of("lock", new Object())), "map.lock");
        assertRefused(effect(context -> context.state().set(state("list"), circle)), "holds itself");
    }

    @Test
    void everyOperatorIsAMethodOfState() {
        CerebralTest test = CerebralTest.of(ModuleDefinition.create().state(START));
        State writer = test.state();
        Tag<Object> list = state("list");

        writer.push(list, 3);
        writer.unshift(list, 0);
        writer.concat(list, List.of(4, 5));
        writer.shift(list);
        writer.pop(list);
        writer.splice(list, -2, 1, "x", "y");
        writer.merge(state("map"), Map.of("l", 2));
        writer.unset(state("map.k"));
        writer.toggle(state("no"));
        writer.increment(state("zero"), 4);
        writer.set(state("empty"), null);

        assertThat(writer.update(state("zero").as(Integer.class), n -> n * 10)).isEqualTo(40);
        assertThat(test.get(list)).isEqualTo(List.of(1L, 2L, "x", "y", 4L));
        assertThat(test.get(state("map"))).isEqualTo(Map.of("l", 2L));
        assertThat(test.get(state("no"))).isEqualTo(true);
        assertThat(test.get(state("zero"))).isEqualTo(40L);
        assertThat(test.has(state("empty"))).isTrue();
    }

    @Test
    void twoAppsOfOneDefinitionAreApart() {
        ModuleDefinition root = ModuleDefinition.create().state(START).signal("go", sequence(set(state("map.k"), 2)));
        CerebralTest other = CerebralTest.of(root);

        assertThat(CerebralTest.of(root).run("go").get(state("map.k"))).isEqualTo(2L);
        assertThat(other.get(state("map.k"))).isEqualTo(1L);
    }

    @Test
    void theScriptCarriesRemovalsAndKeepsTextAsText() {
        CerebralTest test = CerebralTest.of(ModuleDefinition.create().state(START));

        test.run(
                sequence(
                        delay(1),
                        unset(state("map.k")),
                        unset(state("zero")),
                        set(state("text"), props("t")),
                        delay(1)),
                Map.of("t", "</script>\u2028"));

        assertThat(test.cerebral().getScript())
                .isEqualTo("<script>window.CEREBRAL_STATE = "
                        + "{\"zero\":undefined,\"map\":{},\"text\":\"\\u003c/script\\u003e\\u2028\"}</script>");
    }
}
