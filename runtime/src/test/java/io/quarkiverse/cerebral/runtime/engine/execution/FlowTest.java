package io.quarkiverse.cerebral.runtime.engine.execution;

import static io.quarkiverse.cerebral.Operators.action;
import static io.quarkiverse.cerebral.Operators.async;
import static io.quarkiverse.cerebral.Operators.blocking;
import static io.quarkiverse.cerebral.Operators.debounce;
import static io.quarkiverse.cerebral.Operators.delay;
import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.parallel;
import static io.quarkiverse.cerebral.Operators.push;
import static io.quarkiverse.cerebral.Operators.run;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Operators.when;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static io.quarkiverse.cerebral.Tags.value;
import static io.quarkiverse.cerebral.testing.Fixture.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.CerebralError;
import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.testing.CerebralTest;
import io.quarkiverse.cerebral.testing.RunResult;
import io.smallrye.mutiny.Uni;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Errors, parallel steps, waits and cancelling, where Cerebral does something else or nothing. */
class FlowTest {

    static final class SoldOut extends CerebralError {
        private static final long serialVersionUID = 1L;

        SoldOut() {
            super("No seats", Map.of("show", 7));
        }
    }

    private static final Tag<Object> LOG = state("log");

    private static ModuleDefinition root() {
        return ModuleDefinition.create().state(Map.of("log", List.of()));
    }

    private static Step log(Object entry) {
        return push(LOG, entry);
    }

    private static Step raise(Exception error) {
        return effect(context -> {
            throw error;
        });
    }

    private static void assertLog(StateReader reader, Object... entries) {
        assertThat(reader.get(LOG)).isEqualTo(List.of(entries));
    }

    @Test
    void anErrorBubblesPastAModuleWhoseHandlersDoNotFit() {
        CerebralTest test = CerebralTest.of(root().onError(SoldOut.class, log("root"))
                .module(
                        "cart",
                        ModuleDefinition.create()
                                .onError(IOException.class, log("cart"))
                                .signal("added", sequence(raise(new SoldOut()), log("never")))));

        assertThat(test.run("cart.added").error()).isInstanceOf(SoldOut.class);
        assertLog(test, "root");
    }

    @Test
    void anErrorInAHandlerGoesToTheParentAndAtTheRootIsUnhandled() {
        ModuleDefinition inner = ModuleDefinition.create()
                .onError(Exception.class, log("inner"), raise(new IOException("second")))
                .signal("go", sequence(raise(new SoldOut())));
        ModuleDefinition outer = ModuleDefinition.create()
                .onError(Exception.class, log("outer"), raise(new IOException("third")))
                .module("inner", inner);
        CerebralTest test = CerebralTest.of(root().module("outer", outer)
                .onError(Exception.class, log("root"), raise(new IllegalArgumentException("last"))));

        assertThatThrownBy(() -> test.run("outer.inner.go")).hasMessage("last");
        assertLog(test, "inner", "outer", "root");
    }

    @Test
    void aHandlerMeansItsOwnModuleAndSeesNameMessageAndDetailsOnly() {
        ModuleDefinition shop = ModuleDefinition.create()
                .onError(SoldOut.class, set(moduleState("seen"), props("")))
                .module("cart", ModuleDefinition.create().signal("added", sequence(raise(new SoldOut()))));

        RunResult result = CerebralTest.of(root().module("shop", shop)).run("shop.cart.added", Map.of("id", "a"));

        assertThat(result.get(state("shop.seen")))
                .isEqualTo(Map.of("id", "a", "error", Map.of("name", "SoldOut", "message", "No seats", "show", 7L)));
    }

    @Test
    void aSequenceCatchesBeforeItsModuleAndKeepsEarlierWrites() {
        CerebralTest test = CerebralTest.of(root().onError(Exception.class, log("module"))
                .signal(
                        "go",
                        sequence(
                                sequence(log("before"), raise(new IOException()))
                                        .onError(IOException.class, log("own")),
                                log("never"))));

        assertLog(test.run("go"), "before", "own");
    }

    @Test
    void throwToConsoleLogsHandledErrorsToo() {
        for (boolean on : List.of(false, true)) {
            List<Boolean> logged = new ArrayList<>();
            Engine.builder()
                    .root(root().onError(SoldOut.class).signal("go", sequence(raise(new SoldOut()))))
                    .throwToConsole(on)
                    .failures((run, error, handled) -> logged.add(handled))
                    .build()
                    .newApp()
                    .send("go");

            assertThat(logged).isEqualTo(on ? List.of(true) : List.of());
        }
    }

    @Test
    void parallelMergesOnlyWhatEachBranchChanged() {
        RunResult result = given().props(Map.of("a", 0, "b", 0))
                .runSequence(parallel(sequence(delay(1), set(props("a"), 1)), sequence(delay(2), set(props("b"), 2))));

        assertThat(result.props()).isEqualTo(Map.of("a", 1L, "b", 2L));
    }

    @Test
    void aParallelInsideAnotherRunsInParallelAndAnEmptyOneGoesOn() {
        Sequence inner = parallel(sequence(delay(20), log("slow")), sequence(delay(10), log("quick")));

        assertLog(
                CerebralTest.of(root()).run(sequence(parallel(inner), parallel(), log("end")), Map.of()),
                "quick",
                "slow",
                "end");
    }

    @Test
    void theFirstErrorInAParallelCancelsTheOtherBranches() {
        AtomicBoolean cancelled = new AtomicBoolean();
        Step waiting = async(
                context -> Uni.createFrom().<Outcome>nothing().onCancellation().invoke(() -> cancelled.set(true)));

        assertThatThrownBy(() -> given().runSequence(parallel(waiting, sequence(delay(1), raise(new SoldOut())))))
                .isInstanceOf(SoldOut.class);
        assertThat(cancelled).isTrue();
    }

    @Test
    void aPathThatWhenOrDebounceLacksIsEmpty() {
        Sequence steps =
                sequence(when(props("no")).on(true, log("never")), debounce(5).on("discard", log("never")), log("end"));

        assertLog(CerebralTest.of(root()).run(steps, Map.of()), "end");
    }

    @Test
    void visitorsNeverDiscardEachOther() {
        for (Scope scope : List.of(Scope.REQUEST, Scope.SESSION)) {
            Sequence typed = sequence(debounce(100).on("continue", set(moduleState("query"), props("text"))));
            CerebralTest ann = CerebralTest.of(root().module(
                            "search", ModuleDefinition.create().scope(scope).signal("typed", typed)));
            CerebralTest bob = ann.newVisitor();

            ann.send("search.typed", Map.of("text", "a"));
            ann.send("search.typed", Map.of("text", "ab"));
            bob.send("search.typed", Map.of("text", "x"));
            ann.advance(Duration.ofMillis(100));

            assertThat(ann.get(state("search.query"))).isEqualTo("ab");
            assertThat(bob.get(state("search.query"))).isEqualTo("x");
        }
    }

    @Test
    void anAsyncActionThatGoesWrongEndsTheRun() {
        assertThatThrownBy(() -> given().runAction(async(context -> {
                    throw new SoldOut();
                })))
                .isInstanceOf(SoldOut.class);
        assertThatThrownBy(() ->
                        given().runAction(async(context -> Uni.createFrom().failure(new SoldOut()))))
                .isInstanceOf(SoldOut.class);
        assertThatThrownBy(() -> given().runAction(async("load", context -> null)))
                .hasMessageContaining("returned null instead of a Uni");
        assertThatThrownBy(() ->
                        given().runAction(async(context -> Uni.createFrom().nullItem())))
                .hasMessageContaining("answered null");
    }

    @Test
    void anUnregisteredSequenceThatThrowsFailsItsCaller() {
        Cerebral cerebral =
                Engine.builder().failures((run, error, handled) -> {}).build().newApp();

        assertThatThrownBy(() -> cerebral.run(sequence(raise(new SoldOut())), Map.of())
                        .await()
                        .atMost(Duration.ofSeconds(30)))
                .isInstanceOf(SoldOut.class);
    }

    @Test
    void aBlockingActionAndAContinuationRefuseWrites() {
        Function<ActionContext, Outcome> write = context -> {
            context.state().set(state("late"), true);
            return Outcome.none();
        };

        assertThatThrownBy(() -> given().runAction(blocking(write::apply))).hasMessageContaining("outside any turn");
        assertThatThrownBy(() -> given().runAction(
                                async(context -> context.delay(Duration.ZERO).map(done -> write.apply(context)))))
                .hasMessageContaining("outside any turn");
    }

    @Test
    void cancellingStopsTheTimerAndNoHandlerSeesIt() {
        VirtualScheduler clock = new VirtualScheduler();
        App app = Engine.builder()
                .root(root().onError(Throwable.class, log("handler"))
                        .signal("go", sequence(log("first"), delay(100), log("never"))))
                .scheduler(clock)
                .build()
                .newApp();
        Execution execution = app.send("go");

        execution.cancel();

        assertThat(execution.error()).isInstanceOf(CancellationException.class);
        assertThat(clock.untilNext()).isNull();
        assertThat(app.engine().running()).isZero();
        assertLog(app.state(), "first");
    }

    @Test
    void latestCancelsThePreviousRunOfItsOwnScopeOnly() {
        CerebralTest one = CerebralTest.of(
                root().signal("go", sequence(delay(100), log(props("n"))).latest()));
        CerebralTest other = one.newRequest();

        Execution first = one.send("go", Map.of("n", "first"));
        other.send("go", Map.of("n", "other"));
        one.run("go", Map.of("n", "second"));

        assertThat(first.error()).hasMessageContaining("a later run began");
        assertLog(one, "second");
        assertLog(other, "other");
    }

    @Test
    void runMergesPropsBackAndStopsTheCallerAfterAHandledFailure() {
        ModuleDefinition seats = ModuleDefinition.create()
                .scope(Scope.APPLICATION)
                .signal("asked", sequence(set(props("left"), 3)))
                .signal("taken", sequence(raise(new SoldOut())));
        CerebralTest test = CerebralTest.of(root().module("seats", seats)
                .onError(SoldOut.class, log("handled"))
                .signal("go", sequence(run("seats.asked"), log(props("left")), run("seats.taken"), log("never"))));

        RunResult result = test.run("go");

        assertThat(result.error()).isInstanceOf(SoldOut.class);
        assertLog(result, 3L, "handled");
    }

    @Test
    void longDeepAndRecursiveChainsDoNotOverflowTheStack() {
        Step[] many = new Step[20_000];
        Arrays.fill(many, async(context -> Uni.createFrom().item(Outcome.none())));
        Sequence nested = sequence(increment(state("deep")));
        for (int i = 0; i < 20_000; i++) {
            nested = sequence(nested);
        }
        Step more = when(state("n").as(Long.class), n -> n % 20_000 != 0);
        App app = Engine.builder()
                .root(ModuleDefinition.create()
                        .state(Map.of("n", 0, "deep", 0))
                        .signal("long", sequence(many))
                        .signal("deep", nested)
                        .signal("waits", sequence(increment(state("n")), more.on(true, run("waits"))))
                        .signal(
                                "sends",
                                sequence(
                                        increment(state("n")),
                                        more.on(
                                                true,
                                                effect(context ->
                                                        context.cerebral().send("sends"))))))
                .build()
                .newApp();

        for (String signal : List.of("long", "deep", "waits", "sends")) {
            Execution execution = app.send(signal);
            assertThat(execution.isDone()).as(signal).isTrue();
            assertThat(execution.error()).as(signal).isNull();
        }
        assertThat(app.state().get(state(""))).isEqualTo(Map.of("n", 40_000L, "deep", 1L));
    }

    @Test
    void anOperatorOfTheUsersOwnSeesValuesPathsAndTheBranchesThatFollow() {
        Tag<Object> target = moduleState("users.{props.id}");
        Step inspect = action(context -> Outcome.path("found")
                        .with("path", context.path(target))
                        .with("value", context.get(value(List.of(target))))
                        .with("paths", context.paths()))
                .on("found")
                .otherwise();

        RunResult result = given().state(Map.of("users", Map.of("a.b", "Ann")))
                .props(Map.of("id", "a.b"))
                .runAction(inspect);

        assertThat(result.output())
                .isEqualTo(Map.of(
                        "path", List.of("users", "a.b"),
                        "value", List.of("Ann"),
                        "paths", List.of("found", "otherwise")));
    }
}
