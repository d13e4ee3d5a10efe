package io.quarkiverse.cerebral.runtime.engine.execution;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.runtime.engine.spi.ContextCarrier;
import io.quarkiverse.cerebral.runtime.types.Strictness;
import java.lang.ref.WeakReference;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Writes and reads against declared types, with and without {@code strict}. */
class TypedWritesTest {

    enum Size {
        SMALL,
        LARGE
    }

    record Line(String name, int count) {
        Line {
            if (count < 0) {
                throw new IllegalArgumentException("count must not be negative");
            }
        }

        public boolean isMany() {
            return count > 1;
        }
    }

    record Cart(
            List<Line> lines,
            int count,
            BigDecimal total,
            Size size,
            Map<Integer, Line> byId,
            LocalDate day,
            Line best,
            @ServerOnly int pin) {
        public boolean isEmpty() {
            return lines.isEmpty();
        }
    }

    private static final Cart CART =
            new Cart(List.of(), Integer.MAX_VALUE - 1, new BigDecimal("3.00"), Size.SMALL, Map.of(), null, null, 0);

    private Strictness strictness = new Strictness(true);

    private App app(ModuleDefinition cart) {
        return Engine.builder()
                .root(ModuleDefinition.create().module("cart", cart))
                .strictness(strictness)
                .failures((run, error, handled) -> {})
                .build()
                .newApp();
    }

    private App app(Step.Effect write) {
        return app(ModuleDefinition.create()
                .scope(Scope.APPLICATION)
                .state(CART)
                .signal("changed", sequence(set(moduleState("size"), "LARGE"), effect("write", write))));
    }

    private static Arguments wrong(Consumer<State> write, String message) {
        return arguments(write, message);
    }

    static Stream<Arguments> misfits() {
        return Stream.of(
                wrong(
                        state -> state.set(moduleState("count"), "many"),
                        "cart.count is declared as int, and \"many\" does not fit that."),
                wrong(state -> state.set(moduleState("count"), 1.5), "cart.count is declared as int, and 1.5 does not"),
                wrong(state -> state.set(moduleState("count"), null), "declared as int, and null does not"),
                wrong(state -> state.unset(moduleState("count")), "declared as int, and absent does not"),
                wrong(state -> state.increment(moduleState("count"), 2), "declared as int, and 2147483648 does not"),
                wrong(state -> state.set(moduleState("size"), "HUGE"), "It must be one of [SMALL, LARGE]."),
                wrong(
                        state -> state.set(moduleState("cuont"), 1),
                        "Cart has no component \"cuont\". Did you mean \"count\"?"),
                wrong(state -> state.merge(moduleState(""), Map.of("cuont", 1)), "Cart has no component \"cuont\""),
                wrong(
                        state -> state.push(moduleState("lines"), "tea"),
                        "cart.lines.0 is declared as Line, and \"tea\" does not"),
                wrong(
                        state -> state.concat(moduleState("lines"), List.of(Map.of("name", 1))),
                        "cart.lines.0.name is declared as String, and 1"),
                wrong(
                        state -> state.unshift(moduleState("lines"), Map.of("nmae", "tea", "count", 1)),
                        "Did you mean \"name\"?"),
                wrong(state -> state.set(moduleState("best.cuont"), 1), "Line has no component \"cuont\""),
                wrong(
                        state -> state.set(moduleState("byId.seven"), new Line("tea", 1)),
                        "Its keys must be of the type Integer."),
                wrong(
                        state -> state.set(moduleState("day"), "soon"),
                        "cart.day is declared as LocalDate, and \"soon\""),
                wrong(state -> state.toggle(moduleState("day")), "cart.day is declared as LocalDate, and true"),
                wrong(
                        state -> state.set(moduleState("pin"), "hunter2"),
                        "cart.pin is declared as int, and a text does not"),
                wrong(
                        state -> {
                            state.set(moduleState("best"), new Line("tea", 1));
                            state.increment(moduleState("best.count"), -2);
                        },
                        "count must not be negative"));
    }

    @ParameterizedTest
    @MethodSource("misfits")
    void withStrictAMisfitUndoesItsWholeTurn(Consumer<State> write, String message) {
        App app = app(context -> write.accept(context.state()));

        assertThat(app.send("cart.changed").error())
                .hasMessageStartingWith("cart.changed, step 2, write: ")
                .hasMessageContaining(message);
        assertThat(app.state().get(state("cart").as(Cart.class))).isEqualTo(CART);
    }

    @ParameterizedTest
    @MethodSource("misfits")
    void withoutStrictAMisfitIsWrittenAndWarnedOfOnce(Consumer<State> write, String message) {
        strictness = new Strictness(false);
        App app = app(context -> write.accept(context.state()));

        assertThat(app.send("cart.changed").error()).isNull();
        app.send("cart.changed");

        assertThat(app.state().get(state("cart.size"))).isNotEqualTo("SMALL");
        assertThat(strictness.warnings())
                .singleElement()
                .asString()
                .startsWith("cart.changed, step 2, write: ")
                .contains(message);
    }

    @Test
    void anAccessorTagIsAlwaysStrictEvenIfTheActionCatchesTheError() {
        strictness = new Strictness(false);
        App app = app(context -> assertThatThrownBy(() -> context.state().set(moduleState(Cart::count), "many")));

        assertThat(app.send("cart.changed").error()).hasMessageContaining("cart.count is declared as int");
        assertThat(app.state().get(state("cart.size"))).isEqualTo("SMALL");
    }

    @Test
    void anObjectWithMoreKeysThanItsRecordIsCutToIt() {
        App app = app(context ->
                context.state().push(moduleState("lines"), Map.of("name", "tea", "count", 2, "supplier", "x")));

        assertThat(app.send("cart.changed").error()).isNull();
        assertThat(app.state().get(state("cart.lines.0"))).isEqualTo(Map.of("name", "tea", "count", 2L, "many", true));
    }

    @Test
    void aDerivedPropertyIsNeverStale() {
        App app = app(context -> {
            assertThat(context.get(moduleState("empty"))).isEqualTo(true);
            context.state().push(moduleState("lines"), new Line("tea", 1));
            assertThat(context.get(moduleState("empty"))).isEqualTo(false);
            context.state().increment(moduleState("lines.0.count"), 1);
        });

        assertThat(app.send("cart.changed").error()).isNull();
        assertThat(app.state().get(state("cart.lines.0.many"))).isEqualTo(true);
    }

    @Test
    void anIncrementKeepsADecimalsScale() {
        App app = app(context -> {
            context.state().increment(moduleState("total"), 1);
            assertThat(context.get(moduleState("total"))).isEqualTo(new BigDecimal("4.00"));
            context.state().set(moduleState("total"), new BigDecimal("0.50"));
            context.state().increment(moduleState("total"), 1);
        });

        assertThat(app.send("cart.changed").error()).isNull();
        assertThat(app.state().get(state("cart.total"))).isEqualTo(new BigDecimal("1.50"));
    }

    record Parent(int count) {}

    @Test
    void writingAParentsRecordLeavesItsChildModules() {
        App app = app(ModuleDefinition.create()
                .state(new Parent(0))
                .module("child", ModuleDefinition.create().state(Map.of("name", "tea")))
                .signal(
                        "changed",
                        sequence(
                                effect(context -> context.state()
                                        .update(moduleState("").as(Parent.class), old -> new Parent(old.count() + 1))),
                                set(state("cart"), new Parent(5)))));

        assertThat(app.send("cart.changed").error()).isNull();
        assertThat(app.state().get(state("cart"))).isEqualTo(Map.of("count", 5L, "child", Map.of("name", "tea")));
    }

    @Test
    void aMisspeltReadInAComputedValueIsFound() {
        ModuleDefinition cart =
                ModuleDefinition.create().state(CART).computed("first", state -> state.get(moduleState("linez")));

        assertThatThrownBy(() -> app(cart).state().get(state("cart.first")))
                .hasMessage("cart.first, reading cart.linez: Cart has no component \"linez\". Did you mean \"lines\"?");
        strictness = new Strictness(false);
        assertThat(app(cart).state().get(state("cart.first"))).isNull();
        assertThat(strictness.warnings()).hasSize(1);
    }

    @Test
    void aSessionReactionThatCouldNeverFireIsFound() {
        ModuleDefinition root = ModuleDefinition.create()
                .module(
                        "shop",
                        ModuleDefinition.create().scope(Scope.APPLICATION).state(Map.of("rate", 1)))
                .module(
                        "cart",
                        ModuleDefinition.create()
                                .scope(Scope.SESSION)
                                .signal("opened", sequence())
                                .computed("price", state -> state.get(state("shop.rate")))
                                .reaction("repriced", context -> {}, moduleState("price")));
        String message = "cart.repriced: It depends on application state (shop)";

        assertThatThrownBy(
                        () -> Engine.builder().root(root).strictness(strictness).build())
                .hasMessageStartingWith(message);
        strictness = new Strictness(false);
        assertThat(Engine.builder()
                        .root(root)
                        .strictness(strictness)
                        .build()
                        .newApp()
                        .send("cart.opened")
                        .error())
                .isNull();
        assertThat(strictness.warnings()).singleElement().asString().startsWith(message);
    }

    public static class Lazy {
        public String getThread() {
            return Thread.currentThread().getName();
        }
    }

    @Test
    void aBlockingActionsOutputIsReadOnItsWorker() {
        ModuleDefinition root = ModuleDefinition.create()
                .state(Map.of("name", "tea"))
                .signal(
                        "found",
                        sequence(blocking(context ->
                                Outcome.output("found", Map.of("bean", new Lazy(), "name", state("name"))))));
        BlockingQueue<Runnable> loop = new LinkedBlockingQueue<>();
        ContextCarrier carrier = new ContextCarrier() {
            @Override
            public Object capture(Execution execution) {
                return this;
            }

            @Override
            public void resume(Object carried, Runnable task) {
                loop.add(task);
            }

            @Override
            public void block(Object carried, Runnable task) {
                new Thread(task, "worker").start();
            }
        };
        Execution found =
                Engine.builder().root(root).carrier(carrier).build().newApp().send("found");
        await().until(() -> !loop.isEmpty());
        loop.remove().run();

        assertThat(found.props().get("found")).isEqualTo(Map.of("bean", Map.of("thread", "worker"), "name", "tea"));
    }

    @Test
    void anEndedRequestIsReleasedByTheScopeThatRanItsSignal() {
        VirtualScheduler clock = new VirtualScheduler();
        Engine engine = Engine.builder()
                .scheduler(clock)
                .root(ModuleDefinition.create()
                        .module(
                                "search",
                                ModuleDefinition.create()
                                        .scope(Scope.APPLICATION)
                                        .signal("latest", sequence(delay(1)).latest())
                                        .signal("debounced", sequence(debounce(1)))))
                .build();
        App app = engine.newApp();
        app.send("search.latest");
        app.send("search.debounced");
        clock.advance(Duration.ofSeconds(1));
        app.close();
        WeakReference<App> ended = new WeakReference<>(app);
        app = null;

        await().until(() -> {
            System.gc();
            return ended.get() == null;
        });
        assertThat(engine.running()).isZero();
    }
}
