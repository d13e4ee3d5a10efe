package io.quarkiverse.cerebral.testing;

import static io.quarkiverse.cerebral.Operators.action;
import static io.quarkiverse.cerebral.Operators.async;
import static io.quarkiverse.cerebral.Operators.delay;
import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.parallel;
import static io.quarkiverse.cerebral.Operators.run;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static io.quarkiverse.cerebral.testing.Fixture.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.Catch;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Migration;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.testing.CartModule.Line;
import io.quarkiverse.cerebral.testing.CartModule.Prices;
import io.smallrye.mutiny.Uni;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

class KitTest {

    interface Greeting {
        @Signal
        default Sequence greeted() {
            return sequence(set(moduleState("greeted"), true));
        }
    }

    @CerebralModule(value = "notes", scope = Scope.SESSION)
    static class Notes implements Greeting {
        @Migration(1)
        Map<String, Object> renamed(Map<String, Object> stored) {
            return Map.of("text", stored.get("note"));
        }
    }

    @Test
    void annotationsAreReadAsInAnApplication() {
        CerebralTest test = CerebralTest.of(new Notes());

        assertThat(test.run("notes.greeted").get(state("notes.greeted"))).isEqualTo(true);
        var migrations = test.app().modules().children().get("notes").spec().migrations;
        assertThat(migrations.get(1).apply(Map.of("note", "a"))).isEqualTo(Map.of("text", "a"));
    }

    interface Clock {
        int hour();

        CompletionStage<List<Line>> history();
    }

    @CerebralModule("desk.orders")
    static class Orders {
        @Signal
        Sequence failed() {
            return sequence(effect(context -> {
                throw new IOException();
            }));
        }

        @Catch(Exception.class)
        Sequence zFirst() {
            return sequence(set(moduleState("by"), "first"));
        }

        @Catch(IOException.class)
        Sequence aSecond() {
            return sequence(set(moduleState("by"), "second"));
        }
    }

    private static final Step HOUR = action(context ->
            Outcome.output("hour", context.provider("clock", Clock.class).hour()));

    @Test
    void anActionAloneMayTakeAnyPath() {
        RunResult result = given().props(Map.of("age", 20))
                .runAction(action(context -> Outcome.path("adult").with("age", props("age"))));

        assertThat(result.path()).isEqualTo("adult");
        assertThat(result.output()).isEqualTo(Map.of("age", 20L));
    }

    @Test
    void actionsAreRecordedByIndexAndName() {
        RunResult result = given().mock("clock.hour", 9).runSequence(sequence(set(props("a"), 1), HOUR));

        assertThat(result.action(1).props()).isEqualTo(Map.of("a", 1L));
        assertThat(result.action("set(props.a)")).isEqualTo(result.action(0));
        assertThatThrownBy(() -> result.action("gone")).hasMessageContaining("but these: [set(props.a), action]");
    }

    @Test
    void answersComeInOrderTheLastRepeatsAndEachRunOfAFixtureStartsAgain() {
        Fixture fixture = given().mock("clock.hour", 1).mockWith("clock.hour", arguments -> 2L + arguments.size());

        for (int run = 0; run < 2; run++) {
            assertThat(fixture.runSequence(sequence(HOUR, HOUR, HOUR)).actions())
                    .extracting(action -> action.output().get("hour"))
                    .containsExactly(1L, 2L, 2L);
        }
    }

    @Test
    void anAnswerIsConvertedToWhatTheMethodReturns() {
        Step price = async(context -> Uni.createFrom()
                .completionStage(context.provider("clock", Clock.class).history())
                .map(lines -> Outcome.output("price", lines.get(0).price())));

        RunResult result = given().mockResolved("clock.history", TestSetup.json("[{\"id\":\"a\",\"price\":5}]"))
                .runAction(price);

        assertThat(result.output()).containsEntry("price", 5L);
    }

    @Test
    void aWrongMockSaysWhatIsWrong() {
        assertThatThrownBy(() -> given().mock("hour", 1)).hasMessageContaining("provider.method");
        assertThatThrownBy(() -> given().mock("clock.minute", 1).runAction(HOUR))
                .hasMessageContaining("clock.hour is not mocked");
        assertThatThrownBy(() -> given().mock("clock.hour", "noon").runAction(HOUR))
                .hasMessageContaining("the mock of clock.hour");
        assertThatThrownBy(() -> given().mockResolved("clock.hour", 1).runAction(HOUR))
                .hasMessageContaining("Use mock, not mockResolved");
        assertThatThrownBy(() -> CerebralTest.of(new CartModule())
                        .mockSignal("cart.aded")
                        .run("cart.added"))
                .hasMessageContaining("Did you mean \"cart.added\"?");
    }

    @Test
    void aMockedSignalRunsItsStandIn() {
        RunResult result = CerebralTest.of(new CartModule())
                .mockSignal("cart.added", set(props("mocked"), true))
                .run(sequence(run("cart.added")), Map.of());

        assertThat(result.props()).containsEntry("mocked", true);
    }

    @Test
    void realWorkOnAnotherThreadIsAwaitedAndDoesNotLoseToATimer() {
        List<Thread> turns = new ArrayList<>();
        Prices slow =
                id -> Uni.createFrom().item(new Line(id, 1)).onItem().delayIt().by(Duration.ofMillis(30));
        Step limit = sequence(delay(Duration.ofMinutes(5)), effect(context -> turns.add(null)));
        Step find = sequence(async(new CartModule()::findPrice), effect(context -> turns.add(Thread.currentThread())));

        given().provider("prices", Prices.class, slow).props(Map.of("id", "a")).runSequence(parallel(limit, find));

        assertThat(turns).containsExactly(Thread.currentThread(), null);
    }

    @Test
    void aRunThatNeverEndsNamesItsStep() {
        System.setProperty("cerebral.test.timeout", "0");
        try {
            assertThatThrownBy(() -> given().runAction(
                                    async("stuck", context -> Uni.createFrom().nothing())))
                    .isInstanceOf(AssertionError.class)
                    .hasMessageContaining("These steps still wait: [stuck]");
        } finally {
            System.clearProperty("cerebral.test.timeout");
        }
    }

    @Test
    void aFailingReactionFailsTheTestButSetStateFiresNone() {
        Step.Effect broken = context -> {
            throw new IOException("no disk");
        };
        CerebralTest test = CerebralTest.of(ModuleDefinition.create().reaction("saved", broken, state("n")));

        test.setState("n", 1);

        assertThatThrownBy(() -> test.run(sequence(increment(state("n"))), Map.of()))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("saved failed", "no disk");
    }

    @Test
    void aResultKeepsTheStateOfItsEnd() {
        CerebralTest test = CerebralTest.of(new CartModule()).mock("prices.find", new Line("a", 2));

        RunResult first = test.run("cart.added");
        test.run("cart.added");

        assertThat(first.get(state("cart.total"))).isEqualTo(2L);
    }

    @Test
    void annotatedHandlersKeepTheOrderOfTheSource() {
        assertThat(CerebralTest.of(new Orders()).run("desk.orders.failed").get(state("desk.orders.by")))
                .isEqualTo("first");
    }

    @Test
    void whatIsNoModuleOrApplicationIsRefused() {
        assertThatThrownBy(() -> CerebralTest.of(Orders.class)).hasMessageContaining("Give an instance");
        assertThatThrownBy(CerebralTest::ofApplication).hasMessageContaining("Add @QuarkusTest");
    }
}
