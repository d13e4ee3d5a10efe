package io.quarkiverse.cerebral.runtime.dev;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.dev.history.ModuleShape;
import io.quarkiverse.cerebral.runtime.dev.history.StateReconciler;
import io.quarkiverse.cerebral.runtime.dev.values.SecretPlaces;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StateReconcilerTest {

    public enum Seat {
        STALLS
    }

    public record Line(String sku, int quantity, Seat seat) {}

    public record Cart(List<Line> lines, Map<String, Integer> counts, String title, BigDecimal total, int limit) {}

    private static final Cart CART = new Cart(List.of(), Map.of(), "New", new BigDecimal("0.00"), 8);

    private List<String> reasons;

    private static Object json(String text) {
        return Json.parse(text.replace('\'', '"'));
    }

    private static Engine engineOf(Object initial) {
        return Engine.builder()
                .root(ModuleDefinition.create()
                        .module(
                                "cart",
                                ModuleDefinition.create()
                                        .scope(Scope.SESSION)
                                        .state(initial)
                                        .computed("size", read -> 0)))
                .build();
    }

    private Object merge(Object initial, String then, String state) {
        return merge(
                initial, new ModuleShape(SecretPlaces.NONE, Map.of(Scope.SESSION, (Dict) json(then)), Map.of()), state);
    }

    private Object merge(Object initial, ModuleShape then, String state) {
        Engine engine = engineOf(initial);
        StateReconciler reconciler = new StateReconciler(engine, engine.modules());
        Dict merged = reconciler.merge(Scope.SESSION, (Dict) json(state), then);
        reasons = reconciler.reasons();
        assertThat(merged).containsOnlyKeys("cart");
        return merged.get("cart");
    }

    @Test
    void changesStayAndTheRestFollowsTheNewInitialState() {
        Object merged = merge(
                CART,
                "{'cart': {'lines': [], 'counts': {}, 'title': 'Old', 'total': 0, 'unused': 1}}",
                "{'cart': {'lines': [{'sku': 'tea'}], 'counts': {'a.b': 2}, 'title': 'Old', 'total': 9.50, 'unused': 1}}");

        assertThat(merged)
                .isEqualTo(json("{'lines': [{'sku': 'tea', 'quantity': 0, 'seat': null}], 'counts': {'a.b': 2},"
                        + " 'title': 'New', 'total': 9.50, 'limit': 8}"));
        assertThat(reasons).isEmpty();
    }

    @Test
    void onlyWhatNoLongerFitsIsDroppedEachWithItsReason() {
        Object merged = merge(CART, "{'cart': {}, 'gone': {}}", """
                {'gone': {'a': 1}, 'cart': {'lines': [{'sku': 'tea', 'quantity': 2, 'seat': 'BOX'}, 'coffee'],
                 'counts': {'a': 1, 'b': 1.5}, 'title': 5, 'limit': null, 'titel': 'x', 'size': 3}}""");

        assertThat(merged)
                .isEqualTo(json("{'lines': [{'sku': 'tea', 'quantity': 2, 'seat': null}], 'counts': {'a': 1},"
                        + " 'title': 'New', 'total': 0.00, 'limit': 8}"));
        assertThat(reasons)
                .containsExactly(
                        "gone: there is no such session module any more.",
                        "cart.lines.0.seat: it does not fit Seat.",
                        "cart.lines.1: it does not fit Line.",
                        "cart.counts.b: it does not fit Integer.",
                        "cart.title: it does not fit String.",
                        "cart.limit: it does not fit int.",
                        "cart.titel: Cart has no component \"titel\". Did you mean \"title\"?",
                        "cart.size: it is computed.");
    }

    @Test
    void typesThatDidNotChangeDropNothing() {
        Engine before = engineOf(CART);
        String cart = "{'lines': [{'sku': 5, 'extra': true}], 'counts': {}, 'title': 'New', 'total': 0.00, 'limit': 8}";

        assertThat(merge(CART, ModuleShape.of(before, before.modules()), "{'cart': " + cart + "}"))
                .isEqualTo(json(cart));
        assertThat(reasons).isEmpty();
    }

    @Test
    void withoutARecordTheInitialStatesDecide() {
        Object merged = merge(
                Map.of("tags", List.of(), "removed", 1, "added", true),
                "{'cart': {'tags': '', 'removed': 1}}",
                "{'cart': {'tags': 'a,b', 'extra': 2}}");

        assertThat(merged).isEqualTo(json("{'tags': [], 'extra': 2, 'added': true}"));
        assertThat(reasons).containsExactly("cart.tags: its initial value is now of another type.");
    }
}
