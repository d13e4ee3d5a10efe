package io.quarkiverse.cerebral.runtime.engine.execution;

import static io.quarkiverse.cerebral.Operators.async;
import static io.quarkiverse.cerebral.Operators.delay;
import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.push;
import static io.quarkiverse.cerebral.Operators.run;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.testing.CerebralTest;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The turn guarantee. */
@Timeout(120)
class TurnsTest {

    private static final Tag<Long> LEFT = state("bank.left").as(Long.class);
    private static final Tag<Long> RIGHT = state("bank.right").as(Long.class);

    private static Engine engine(Sequence moved) {
        ModuleDefinition bank = ModuleDefinition.create()
                .scope(Scope.APPLICATION)
                .state(Map.of("left", 0, "right", 0, "rounds", 0))
                .computed("sum", reader -> reader.get(LEFT) + reader.get(RIGHT))
                .signal("moved", moved);
        return Engine.builder()
                .root(ModuleDefinition.create().module("bank", bank))
                .failures((run, error, handled) -> {})
                .build();
    }

    @Test
    void manyThreadsLoseNoUpdateAndSeeNoHalfTurn() throws Exception {
        int writers = 6;
        int each = 3_000;
        ExecutorService pool = Executors.newCachedThreadPool();
        Sequence move = sequence(
                effect(context -> context.state().set(LEFT, context.get(LEFT) - 1)),
                effect(context -> context.state().set(RIGHT, context.get(RIGHT) + 1)));
        Engine engine = engine(sequence(
                move, async(context -> Uni.createFrom().item(Outcome.none()).emitOn(pool)), move));
        AtomicBoolean writing = new AtomicBoolean(true);
        try {
            Future<?> reader = pool.submit(() -> {
                State state = engine.newApp().state();
                do {
                    Map<String, Long> bank = state.get(state("bank").mapOf(Long.class));
                    assertThat(bank.get("left") + bank.get("right")).isZero();
                    assertThat(bank.get("sum")).isZero();
                } while (writing.get());
            });
            Callable<App> writer = () -> {
                App app = engine.newApp();
                for (int i = 0; i < each; i++) {
                    app.run("bank.moved").await().indefinitely();
                    app.state().update(state("bank.rounds").as(Long.class), n -> n + 1);
                }
                return app;
            };
            for (Future<App> done : pool.invokeAll(Collections.nCopies(writers, writer))) {
                done.get();
            }
            writing.set(false);
            reader.get();
        } finally {
            writing.set(false);
            pool.shutdownNow();
        }

        assertThat(engine.newApp().state().get(RIGHT)).isEqualTo(2L * writers * each);
        assertThat(engine.newApp().state().get(state("bank.rounds"))).isEqualTo((long) writers * each);
    }

    @Test
    void aTurnThatMustWaitDoesNotBlockItsCaller() throws Exception {
        CountDownLatch inside = new CountDownLatch(1);
        CountDownLatch leave = new CountDownLatch(1);
        Engine engine = engine(sequence(increment(LEFT), effect(context -> {
            inside.countDown();
            leave.await();
        })));
        Thread holder = new Thread(() -> engine.newApp().send("bank.moved"));
        holder.start();
        inside.await();

        App app = engine.newApp();
        Execution queued = app.send("bank.moved");
        assertThat(queued.isDone()).isFalse();
        assertThat(app.state().get(LEFT)).isZero();

        leave.countDown();
        holder.join();
        assertThat(queued.isDone()).isTrue();
        assertThat(app.state().get(LEFT)).isEqualTo(2);
    }

    @Test
    void waitingForASignalInsideATurnFailsInsteadOfHanging() {
        Engine engine = engine(sequence(
                effect(context -> context.cerebral().run("bank.moved").await().indefinitely())));

        assertThat(engine.newApp().send("bank.moved").error()).hasMessageContaining("inside a turn would never end");
    }

    @Test
    void anyOtherWayOfWaitingInsideATurnFailsToo() {
        Engine engine = engine(sequence(effect(context -> context.cerebral()
                .run("bank.moved")
                .subscribeAsCompletionStage()
                .get())));

        assertThat(engine.newApp().send("bank.moved").error()).hasMessageContaining("inside a turn would never end");
    }

    @Test
    void aSignalSentInsideATurnStartsAfterIt() {
        CerebralTest test = CerebralTest.of(ModuleDefinition.create()
                .state(Map.of("log", List.of()))
                .signal("inner", sequence(push(state("log"), "inner")))
                .signal(
                        "outer",
                        sequence(effect(context -> context.cerebral().send("inner")), push(state("log"), "outer"))));

        assertThat(test.run("outer").get(state("log"))).isEqualTo(List.of("outer", "inner"));
    }

    @Test
    void aWiderSignalOutlivesItsCallerAndARequestSignalDoesNot() {
        Sequence slow = sequence(delay(100), set(moduleState("done"), true));
        CerebralTest visitor = CerebralTest.of(ModuleDefinition.create()
                .signal("slow", slow)
                .signal("asked", sequence(run("cart.slow")))
                .module("cart", ModuleDefinition.create().scope(Scope.SESSION).signal("slow", slow)));
        CerebralTest request = visitor.newRequest();
        Execution own = request.send("slow", Map.of());
        request.send("asked", Map.of());

        request.close();
        visitor.advance(Duration.ofMillis(100));

        assertThat(own.error()).isInstanceOf(CancellationException.class);
        assertThat(visitor.get(state("cart.done"))).isEqualTo(true);
    }

    @Test
    void aWriteOutsideTheSignalsScopeIsRefusedAlsoByATemplatedPath() {
        CerebralTest test = CerebralTest.of(ModuleDefinition.create()
                .signal("go", sequence(set(state("{props.module}.n"), 1)))
                .module("cart", ModuleDefinition.create().scope(Scope.SESSION)));

        assertThatThrownBy(() -> test.run("go", Map.of("module", "cart")))
                .hasMessageContaining("cart.n is session state, which the request scope cannot write");
    }

    @Test
    void aTurnThatBreaksALimitIsUndoneWhole() {
        ModuleDefinition cart = ModuleDefinition.create()
                .scope(Scope.SESSION)
                .signal("filled", sequence(set(moduleState("small"), 1), set(moduleState("large"), props("text"))));
        CerebralTest test = CerebralTest.of(ModuleDefinition.create().module("cart", cart));

        assertThatThrownBy(() -> test.run("cart.filled", Map.of("text", "x".repeat(2 << 20))))
                .hasMessageContaining("quarkus.cerebral.limits.session-size");
        assertThat(test.get(state("cart"))).isEqualTo(Map.of());
    }
}
