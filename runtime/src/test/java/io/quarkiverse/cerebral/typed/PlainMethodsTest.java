package io.quarkiverse.cerebral.typed;

import static io.quarkiverse.cerebral.Operators.call;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Operators.status;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.Catch;
import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Computed;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Reaction;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.testing.CerebralTest;
import io.quarkiverse.cerebral.testing.Fixture;
import io.quarkiverse.cerebral.testing.RunResult;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PlainMethodsTest {

    record Shelf(List<String> books, String note) {}

    record Asked(String title) {}

    record Receipt(int number) {}

    record Limits(int most) {}

    enum Room {
        FREE,
        FULL
    }

    sealed interface Lookup {}

    record Found(String book) implements Lookup {}

    sealed interface Refusal extends Lookup {}

    record Missing() implements Refusal {}

    record Banned(String reason) implements Refusal {}

    @CerebralModule(value = "limits", scope = Scope.APPLICATION)
    static class LimitsModule {
        @InitialState
        Limits initial() {
            return new Limits(1);
        }
    }

    @CerebralModule(value = "shelf", scope = Scope.SESSION)
    static class ShelfModule {
        final List<String> seen = new ArrayList<>();
        int counted;

        @InitialState
        Shelf initial() {
            return new Shelf(List.of(), "");
        }

        @Signal(props = Asked.class)
        Sequence borrowed() {
            return sequence(call(this::find)
                    .on(Refusal.class, status(404))
                    .on(Banned.class, set(moduleState(Shelf::note), props(Banned::reason)))
                    .on(Found.class, call(this::room).on(Room.FULL, status(409)).on(Room.FREE, call(this::shelve))));
        }

        @Signal
        Shelf noted(Shelf shelf, Asked asked) {
            return new Shelf(shelf.books(), asked.title());
        }

        @Signal
        void pushed(State state, Asked asked) {
            state.push(moduleState(Shelf::books), asked.title());
        }

        @Signal
        CompletionStage<Shelf> cleared() {
            return CompletableFuture.completedFuture(new Shelf(List.of(), "cleared"));
        }

        @Signal
        Uni<Receipt> paid() {
            return Uni.createFrom().item(new Receipt(7));
        }

        @Signal
        @Blocking
        void failed() throws IOException {
            throw new IOException("No disk.");
        }

        @Signal
        Receipt lost() {
            return null;
        }

        @Catch(IOException.class)
        Sequence unreadable() {
            return sequence(set(moduleState(Shelf::note), props("error.message")));
        }

        @Computed
        int free(Shelf shelf, Limits limits) {
            counted++;
            return limits.most() - shelf.books().size();
        }

        @Computed
        boolean holds(Shelf shelf, Asked asked) {
            return shelf.books().contains(asked.title());
        }

        @Reaction
        void changed(Shelf shelf) {
            seen.add(shelf.note());
        }

        @Blocking
        Lookup find(Asked asked) {
            return switch (asked.title()) {
                case "none" -> new Missing();
                case "bad" -> new Banned("It is bad.");
                default -> new Found(asked.title() + "!");
            };
        }

        Room room(Shelf shelf, Limits limits) {
            return shelf.books().size() < limits.most() ? Room.FREE : Room.FULL;
        }

        Shelf shelve(Shelf shelf, Found found) {
            return new Shelf(
                    Stream.concat(shelf.books().stream(), Stream.of(found.book()))
                            .toList(),
                    shelf.note());
        }
    }

    private final ShelfModule module = new ShelfModule();
    private final CerebralTest test = CerebralTest.of(module, new LimitsModule());

    @Test
    void resultsChoosePathsAndTheNarrowestClassWins() {
        assertThat(test.run("shelf.borrowed", new Asked("none")).path()).isEqualTo("Refusal");
        assertThat(test.run("shelf.borrowed", new Asked("bad")).path()).isEqualTo("Banned");
        assertThat(test.run("shelf.borrowed", new Asked("Emma")).path()).isEqualTo("FREE");
        assertThat(test.run("shelf.borrowed", new Asked("Kim")).path()).isEqualTo("FULL");

        assertThat(test.get(state(Shelf.class))).isEqualTo(new Shelf(List.of("Emma!"), "It is bad."));
    }

    @Test
    void aSignalsParameterDeclaresItsProps() {
        RunResult result = test.run("shelf.noted", Map.of("title", "Emma", "other", 1));

        assertThat(result.props()).isEqualTo(Map.of("title", "Emma"));
        assertThat(result.get(state(Shelf::note))).isEqualTo("Emma");
    }

    @Test
    void laterResultsAreWaitedFor() {
        test.run("shelf.pushed", new Asked("Emma"));

        assertThat(test.run("shelf.paid").get(props(Receipt::number))).isEqualTo(7);
        assertThat(test.run("shelf.cleared").get(state(Shelf.class))).isEqualTo(new Shelf(List.of(), "cleared"));
    }

    @Test
    void aCheckedExceptionReachesItsHandler() {
        assertThat(test.run("shelf.failed").get(state(Shelf::note))).isEqualTo("No disk.");
    }

    @Test
    void nullIsNoResult() {
        assertThatThrownBy(() -> test.run("shelf.lost")).hasMessageContaining("Receipt lost() answered null.");
    }

    @Test
    void aComputedValueDependsOnItsParameters() {
        test.get(state("shelf.free"));
        test.get(state("shelf.free"));
        assertThat(module.counted).isEqualTo(1);

        test.run("shelf.pushed", new Asked("Emma"));
        test.setState(state(Limits::most), 5);

        assertThat(test.get(state("shelf.free"))).isEqualTo(4L);
        assertThat(test.get(state("shelf.holds"), new Asked("Emma"))).isEqualTo(true);
        assertThat(test.get(state("shelf.holds"), new Asked("Kim"))).isEqualTo(false);
    }

    @Test
    void aReactionWatchesTheStateThatItTakes() {
        test.run("shelf.paid");
        test.run("shelf.noted", new Asked("a"));
        test.run("shelf.noted", new Asked("a"));
        test.run("shelf.noted", new Asked("b"));

        assertThat(module.seen).containsExactly("a", "b");
    }

    @Test
    void aFixtureRunsOneMethod() {
        RunResult found = Fixture.given().props(new Asked("Emma")).runAction(call(module::find));
        RunResult shelved = Fixture.given()
                .state(new Shelf(List.of(), ""))
                .props(new Found("Kim"))
                .runAction(call(module::shelve));

        assertThat(found.path()).isEqualTo("Found");
        assertThat(found.output()).isEqualTo(Map.of("book", "Emma!"));
        assertThat(shelved.get(state(Shelf::books))).containsExactly("Kim");
    }

    @CerebralModule("shelf.parent")
    static class Parent {
        int reacted;

        @InitialState
        Asked initial() {
            return new Asked("");
        }

        @Signal
        Asked renamed() {
            return new Asked("new");
        }

        @Reaction
        void changed(Asked asked) {
            reacted++;
        }
    }

    @CerebralModule("shelf.parent.child")
    static class Child {
        @InitialState
        Receipt initial() {
            return new Receipt(0);
        }

        @Signal
        Receipt counted(Receipt receipt) {
            return new Receipt(receipt.number() + 1);
        }
    }

    @Test
    void aParentsStateLeavesItsChildrenAlone() {
        Parent parent = new Parent();
        CerebralTest family = CerebralTest.of(parent, new Child());

        family.run("shelf.parent.child.counted");
        assertThat(parent.reacted).isZero();
        family.run("shelf.parent.renamed");

        assertThat(parent.reacted).isEqualTo(1);
        assertThat(family.get(state("shelf.parent"))).isEqualTo(Map.of("title", "new", "child", Map.of("number", 1L)));
    }

    @CerebralModule(value = "wrong", scope = Scope.APPLICATION)
    static class Wrong {
        @InitialState
        Limits initial() {
            return new Limits(0);
        }

        @Signal
        Uni<Limits> raised(Limits limits) {
            return Uni.createFrom().item(limits);
        }

        @Signal
        void peeked(Shelf shelf) {}

        @Signal
        Shelf replaced() {
            return null;
        }

        @Signal
        void doubled(Asked asked, Receipt receipt) {}

        @Signal
        Sequence steps() {
            return sequence(
                    call(this::text),
                    call(this::lookup).on(Found.class).on(Missing.class),
                    call(this::lookup).on(Room.FULL).otherwise(),
                    call(this::nothing).on(true),
                    call(Wrong::nothing),
                    call(this::injected));
        }

        @Reaction
        void reacted(Asked asked) {}

        @Computed
        @Blocking
        int slow(Limits limits) {
            return 0;
        }

        String text(int number) {
            return "";
        }

        Lookup lookup() {
            return null;
        }

        void nothing() {}

        void injected(Cerebral cerebral) {}
    }

    @Test
    void mistakesNameTheMethodWhatArrivedAndWhatIsAccepted() {
        assertThatThrownBy(() -> CerebralTest.of(new Wrong(), module).run("wrong.raised"))
                .hasMessageContainingAll(
                        "Found 13 mistakes",
                        "wrong.raised: Uni<Limits> raised(Limits) waits, and both takes and returns application state,",
                        "write the state in a second step.",
                        "wrong.peeked: void peeked(Shelf) takes a Shelf. shelf is session state, which the application",
                        "wrong.replaced: Shelf replaced() returns the state of shelf, but only that of its own module",
                        "void doubled(Asked, Receipt) has several parameters that are no module's state",
                        "wrong.steps, step 1, text: String text(int) cannot take int. A parameter is a module's",
                        "String text(int) cannot be a step, since its result means nothing. Return void,",
                        "step 2, lookup: Lookup lookup() has no path for Banned.class. Add .on(Banned.class)",
                        "never takes the path Room.FULL. Its cases are Found.class, Missing.class, Banned.class.",
                        "void nothing() chooses no path, but the step has [true].",
                        "void nothing(Wrong) has no object to be called on. Inject the Wrong, and write bean::nothing.",
                        "void injected(Cerebral) cannot take Cerebral.",
                        "wrong.reacted: void reacted(Asked) is a reaction, which has no props",
                        "wrong.slow: int slow(Limits) is @Blocking, but a computed value runs in the turn.");
    }
}
