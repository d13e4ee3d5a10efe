package io.quarkiverse.cerebral.runtime.watch;

import static io.quarkiverse.cerebral.Operators.delay;
import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.parallel;
import static io.quarkiverse.cerebral.Operators.pop;
import static io.quarkiverse.cerebral.Operators.push;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Operators.shift;
import static io.quarkiverse.cerebral.Tags.compute;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.testing.CerebralTest;
import io.quarkiverse.cerebral.testing.RunResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ReactionTest {

    private final List<Object> heard = new ArrayList<>();

    private Step.Effect hear(Tag<?> tag) {
        return context -> heard.add(context.get(tag));
    }

    private CerebralTest watching(Map<String, ?> state, Tag<?> tag) {
        return CerebralTest.of(ModuleDefinition.create().state(state).reaction("heard", hear(tag), tag));
    }

    private static void play(CerebralTest test, Step... steps) {
        test.run(sequence(steps), Map.of());
    }

    @Test
    void itFiresOnlyWhenAValueDiffers() {
        CerebralTest test = watching(Map.of("box", Map.of("list", List.of())), state("box"));

        play(test, set(state("box"), Map.of("list", List.of())), pop(state("box.list")));
        play(test, push(state("box.list"), 1), pop(state("box.list")));
        assertThat(heard).isEmpty();

        play(test, push(state("box.list"), 1));
        assertThat(heard).containsExactly(Map.of("list", List.of(1L)));
    }

    @Test
    void itFollowsATemplatedPathThatMovesAndAValueThatWasNull() {
        CerebralTest test = watching(
                Map.of("id", "a", "users", Collections.singletonMap("a", null)), state("users.{state.id}.name"));

        play(test, set(state("users.a.name"), "Ann"));
        play(test, set(state("id"), "b"));
        play(test, set(state("users.b.name"), "Bob"));
        play(test, set(state("users.a.name"), "Anna"));

        assertThat(heard).containsExactly("Ann", null, "Bob");
    }

    @Test
    void aShiftReachesAnElement() {
        play(watching(Map.of("list", List.of("a", "b")), state("list.0")), shift(state("list")));

        assertThat(heard).containsExactly("b");
    }

    @Test
    void itFiresForAComputedValueAloneAlsoOnSetState() {
        CerebralTest test = CerebralTest.of(ModuleDefinition.create()
                .state(Map.of("n", 1))
                .computed("even", reader -> reader.get(state("n").as(Long.class)) % 2 == 0)
                .reaction("heard", hear(state("even")), state("even")));

        test.cerebral().setState("other", 1);
        test.cerebral().setState("n", 3);
        test.cerebral().setState("n", 4);

        assertThat(heard).containsExactly(true);
    }

    @Test
    void reactionsOfSeveralModulesFireOnceInAFixedOrder() {
        Function<String, ModuleDefinition> listener =
                name -> ModuleDefinition.create().reaction("heard", context -> heard.add(name), state(name + ".n"));
        CerebralTest test = CerebralTest.of(
                ModuleDefinition.create().module("a", listener.apply("a")).module("b", listener.apply("b")));

        play(
                test,
                parallel(delay(1), sequence(delay(2), set(state("b.n"), 1), set(state("a.n"), 1))),
                set(state("a.n"), 2));

        assertThat(heard).containsExactly("a", "b");
    }

    @Test
    void aCircleIsNamedAndUndone() {
        CerebralTest test = CerebralTest.of(ModuleDefinition.create()
                .state(Map.of("a", 0, "b", 0))
                .reaction("ping", context -> context.state().increment(state("b")), state("a"))
                .reaction("pong", context -> context.state().increment(state("a")), state("b")));

        assertThatThrownBy(() -> play(test, increment(state("a")))).hasMessageContaining("ping -> pong -> ping");
        assertThat(test.get(state("a"))).isEqualTo(0L);
    }

    @Test
    void aCircleThroughSignalsIsNamedToo() {
        CerebralTest test = CerebralTest.of(ModuleDefinition.create()
                .state(Map.of("a", 0))
                .signal("bumped", sequence(increment(state("a"))))
                .reaction("again", context -> context.cerebral().send("bumped"), state("a")));

        assertThatThrownBy(() -> test.run("bumped")).hasMessageContaining("again -> again");
    }

    @Test
    void oneMadeAtRunTimeIsTriggeredByHandAndDestroyed() {
        CerebralTest test = CerebralTest.of(ModuleDefinition.create().state(Map.of("n", 0)));
        Cerebral.ReactionHandle handle = test.cerebral().react("heard", hear(state("n")), state("n"));

        handle.trigger();
        play(test, increment(state("n")));
        handle.close();
        play(test, increment(state("n")));
        handle.trigger();

        assertThat(heard).containsExactly(0L, 1L);
    }

    @Test
    void oneWithoutTagsWatchesWhatItReadLast() {
        CerebralTest test = CerebralTest.of(ModuleDefinition.create().state(Map.of("key", "a", "a", 1, "b", 2)));
        test.cerebral().react("heard", hear(state("{state.key}")));

        play(test, increment(state("b")));
        play(test, set(state("key"), "b"));
        play(test, increment(state("a")));

        assertThat(heard).containsExactly(1L, 3L);
    }

    @Test
    void aRequestsReactionHearsOtherVisitorsUntilTheRequestEnds() {
        CerebralTest other = CerebralTest.of(ModuleDefinition.create()
                .module(
                        "seats",
                        ModuleDefinition.create().scope(Scope.APPLICATION).state(Map.of("left", 9))));
        CerebralTest page = other.newVisitor();
        page.cerebral().react("heard", hear(state("seats.left")), state("seats.left"));

        other.state().set(state("seats.left"), 8);
        page.close();
        other.state().set(state("seats.left"), 7);

        assertThat(heard).containsExactly(8L);
    }

    @Test
    void whatItThrowsGoesToItsModulesHandlersAndSparesTheSignal() {
        Step.Effect broken = context -> {
            throw new IOException("no disk");
        };
        CerebralTest test = CerebralTest.of(ModuleDefinition.create()
                .reaction("saved", broken, state("n"))
                .onError(IOException.class, set(state("problem"), props("error.message"))));

        RunResult result = test.run(sequence(set(state("n"), 1)), Map.of());

        assertThat(result.error()).isNull();
        assertThat(result.get(state("problem"))).isEqualTo("no disk");
    }

    @Test
    void aWriteLooksOnlyAtTheReactionsThatItConcerns() {
        AtomicInteger looks = new AtomicInteger();
        ModuleDefinition root = ModuleDefinition.create();
        for (int k = 0; k < 500; k++) {
            Tag<Object> cell = state("cells.c" + k);
            root.reaction("r" + k, hear(cell), compute(reader -> {
                looks.incrementAndGet();
                return reader.get(cell);
            }));
        }
        CerebralTest test = CerebralTest.of(root);
        play(test);
        looks.set(0);

        play(test, set(state("cells.c7"), 1));

        assertThat(heard).containsExactly(1L);
        assertThat(looks).hasValue(1);
    }
}
