package io.quarkiverse.cerebral.typed;

import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.match;
import static io.quarkiverse.cerebral.Operators.push;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Operators.toggle;
import static io.quarkiverse.cerebral.Tags.entry;
import static io.quarkiverse.cerebral.Tags.item;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.router.RouteDefinition;
import io.quarkiverse.cerebral.testing.CerebralTest;
import io.quarkiverse.cerebral.testing.RunResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AccessorTagsTest {

    enum Size {
        SMALL,
        LARGE
    }

    record Line(String sku, int quantity) {
        String label() {
            return quantity + " " + sku;
        }
    }

    record Cart(List<Line> lines, Map<String, Line> bySku, Map<Size, Integer> bySize, int count, Size size) {
        static final Cart EMPTY = new Cart(List.of(), Map.of(), Map.of(), 0, Size.SMALL);
    }

    record Added(String sku, int index) {}

    record Page<T>(List<T> items, T first) {}

    record Search(String query) {}

    public static class Settings {
        private String homeURL = "/";
        private boolean dark;

        public String getHomeURL() {
            return homeURL;
        }

        public void setHomeURL(String value) {
            homeURL = value;
        }

        public boolean isDark() {
            return dark;
        }

        public void setDark(boolean value) {
            dark = value;
        }
    }

    @CerebralModule("results")
    static class Results {
        @InitialState
        Page<Line> initial() {
            return new Page<>(List.of(new Line("tea", 1)), new Line("tea", 1));
        }
    }

    private static ModuleDefinition cart(Step... steps) {
        return ModuleDefinition.create().state(Cart.EMPTY).signal("added", sequence(steps));
    }

    private static CerebralTest app(ModuleDefinition cart) {
        return CerebralTest.of(ModuleDefinition.create().module("cart", cart));
    }

    @Test
    void operatorsWriteThroughAccessors() {
        Tag<Line> line = entry(moduleState(Cart::bySku), props(Added::sku));
        CerebralTest test = app(cart(
                push(moduleState(Cart::lines), new Line("tea", 1)),
                increment(item(moduleState(Cart::lines), props(Added::index)).at(Line::quantity), 2),
                set(line, item(moduleState(Cart::lines), 0)),
                set(entry(moduleState(Cart::bySize), Size.LARGE), line.at(Line::quantity)),
                increment(state(Cart::count))));

        RunResult result = test.run("cart.added", new Added("a.{b}", 0));

        Line tea = new Line("tea", 3);
        assertThat(test.get(state(Cart.class)))
                .isEqualTo(new Cart(List.of(tea), Map.of("a.{b}", tea), Map.of(Size.LARGE, 3), 1, Size.SMALL));
        assertThat(result.actions())
                .extracting(RunResult.Action::name)
                .containsExactly(
                        "push(moduleState.lines)",
                        "increment(moduleState.lines.{props.index}.quantity)",
                        "set(moduleState.bySku.{props.sku})",
                        "set(moduleState.bySize.{LARGE})",
                        "increment(state(Cart).count)");
    }

    @Test
    void theKitAndStateTakeThem() {
        CerebralTest test = app(cart().module("gifts", ModuleDefinition.create().state(new Search("bow"))));

        test.setState(state(Cart.class), new Cart(List.of(), Map.of(), Map.of(), 4, Size.LARGE));
        test.state().push(moduleState(Cart::lines), new Line("tea", 1));
        test.state().update(state(Cart::count), count -> count * 2);

        int count = test.get(state(Cart::count));
        assertThat(count).isEqualTo(8);
        assertThat(test.get(state("cart.lines").listOf(Line.class))).containsExactly(new Line("tea", 1));
        assertThat(test.get(state("cart.lines.0").as(Line.class).at(Line::sku))).isEqualTo("tea");
        assertThat(test.get(state(Search::query))).isEqualTo("bow");
        assertThat(test.has(entry(state(Cart::bySku), "tea"))).isFalse();
    }

    @Test
    void aGenericStateKeepsItsTypeArguments() {
        CerebralTest test = CerebralTest.of(new Results());

        assertThat(test.get(state(Page<Line>::items))).containsExactly(new Line("tea", 1));
        assertThat(test.get(item(state(Page<Line>::items), 0))).isEqualTo(new Line("tea", 1));
        assertThat(test.get(state(Page<Line>::first).at(Line::quantity))).isEqualTo(1);
    }

    @Test
    void aBeansGettersAreAccessors() {
        CerebralTest test = CerebralTest.of(ModuleDefinition.create().state(new Settings()));

        test.run(sequence(toggle(state(Settings::isDark)), set(state(Settings::getHomeURL), "/a")), Map.of());

        assertThat(test.get(state(""))).isEqualTo(Map.of("homeURL", "/a", "dark", true));
    }

    @Test
    void matchTakesThePathOfAConstant() {
        CerebralTest test = app(cart(
                match(moduleState(Cart::size)).on(Size.LARGE).on(Size.SMALL, increment(moduleState(Cart::count)))));

        assertThat(test.run("cart.added").path()).isEqualTo("SMALL");
    }

    @Test
    void routesMapThemAndReactionsWatchThem() {
        List<String> seen = new ArrayList<>();
        CerebralTest test = CerebralTest.of(ModuleDefinition.create()
                .module("search", ModuleDefinition.create().state(new Search("")))
                .reaction("seen", context -> seen.add(context.get(state(Search::query))), state(Search::query))
                .with(RouteDefinition.route("/search").map("q", state(Search::query))));

        test.visit("/search?q=tea");
        test.state().set(state(Search::query), "mate");

        assertThat(seen).containsExactly("tea", "mate");
        assertThat(test.history()).endsWith("/search?q=mate");
    }

    @Test
    void onlyAReferenceToAComponentIsAnAccessor() {
        assertThatThrownBy(() -> moduleState((Cart cart) -> cart.count()))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith("A tag needs a reference to an accessor, such as Cart::lines, but got a lambda"
                        + " in AccessorTagsTest.");
        assertThatThrownBy(() -> props(Line::label))
                .hasMessageStartingWith("Line::label is no component of a record and no getter of a bean");
        assertThatThrownBy(() -> moduleState(Cart::lines).at(List::isEmpty))
                .hasMessageStartingWith("List::isEmpty is no");
    }

    @Test
    void anAccessorMustLeadToOneModule() {
        ModuleDefinition twin = ModuleDefinition.create()
                .state(new Search(""))
                .signal("typed", sequence(set(moduleState(Search::query), "a")));
        CerebralTest test = CerebralTest.of(ModuleDefinition.create()
                .module("a", twin)
                .module("b", twin)
                .module(
                        "cart",
                        cart(
                                set(state(Search::query), ""),
                                set(moduleState(Search::query), ""),
                                set(state(Line::sku), "")))
                .with(RouteDefinition.route("/").map("sku", state(Line::sku))));

        assertThatThrownBy(() -> test.run("cart.added"))
                .hasMessageContainingAll(
                        "Found 4 mistakes",
                        "cart.added, step 1, set(state(Search).query): Several modules have a Search as their state: a, b.",
                        "step 2, set(moduleState.query): The state of cart is a Cart, not a Search. For another module's"
                                + " state, use state in place of moduleState.",
                        "step 3, set(state(Line).sku): No module has a Line as its state.",
                        "route /: state(Line).sku: No module has a Line as its state.");
    }
}
