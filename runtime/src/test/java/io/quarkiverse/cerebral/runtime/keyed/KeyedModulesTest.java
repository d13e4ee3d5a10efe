package io.quarkiverse.cerebral.runtime.keyed;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Computed;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Presence;
import io.quarkiverse.cerebral.Reaction;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.router.Route;
import io.quarkiverse.cerebral.router.RouteDefinition;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.testing.CerebralTest;
import java.time.DayOfWeek;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Keyed modules as a user's test sees them, through the test kit. */
class KeyedModulesTest {

    record Board(
            long id,
            List<String> cards,
            long moves,
            @ServerOnly String code,
            @Presence List<String> editors) {}

    record Card(String text) {}

    record Opened(long id, String name) {}

    record Desk(List<String> heard, int seen) {}

    record Visits(int count) {}

    @CerebralModule(value = "boards", scope = Scope.APPLICATION, key = "id")
    static class BoardsModule {
        @InitialState
        Board initial(long id) {
            return new Board(id, List.of(), 0, "secret", List.of());
        }

        @Signal
        Sequence added() {
            return sequence(push(moduleState(Board::cards), props(Card::text)), broadcast("desk.heard"));
        }

        @Signal
        Board reset(Board board) {
            return initial(board.id());
        }

        @Signal
        Sequence typed() {
            return sequence(debounce(100)
                    .on("continue", run("boards.added", Map.of("text", props("text"))))
                    .on("discard"));
        }

        @Signal
        void trespassed(State state) {
            state.set(state("boards.99.moves"), 1);
        }

        @Reaction("cards")
        void moved(State state) {
            state.increment(moduleState(Board::moves), 1);
        }

        @Computed
        int size(Board board) {
            return board.cards().size();
        }
    }

    @CerebralModule("boards.visits")
    static class VisitsModule {
        @InitialState
        Visits initial() {
            return new Visits(0);
        }

        @Signal
        Visits counted(Visits visits) {
            return new Visits(visits.count() + 1);
        }

        @Computed
        long total(Visits visits, Board board) {
            return visits.count() + board.id();
        }
    }

    @CerebralModule("desk")
    static class DeskModule {
        @InitialState
        Desk initial() {
            return new Desk(List.of(), 0);
        }

        @Signal(props = Opened.class)
        @Route("/boards/:id")
        Sequence opened() {
            return sequence(join("boards", props(Opened::id), props(Opened::name)));
        }

        @Signal(props = Opened.class)
        @Route("/slow/:id")
        Sequence slow() {
            return sequence(delay(1000), join("boards", props(Opened::id), props(Opened::name)));
        }

        @Signal
        @Route("/home")
        Sequence home() {
            return sequence();
        }

        @Signal
        void heard(State state, Card card) {
            state.push(moduleState(Desk::heard), card.text());
        }

        @Reaction(state = "boards.7.size")
        void grown(State state) {
            state.increment(moduleState(Desk::seen), 1);
        }
    }

    private final CerebralTest ann = CerebralTest.of(new BoardsModule(), new VisitsModule(), new DeskModule());
    private final CerebralTest kim = ann.newVisitor();

    @AfterEach
    void close() {
        ann.close();
    }

    private static void enter(CerebralTest visitor, Object keys) {
        visitor.run(sequence(join("boards", keys)), Map.of());
    }

    @Test
    void twoVisitorsShareAnInstanceAndItsBroadcasts() {
        ann.visit("/boards/1?name=ann");
        kim.visit("/boards/1?name=kim");
        kim.run("boards.added", Map.of("id", 1, "text", "one"));
        kim.run("boards.added", Map.of("id", 2, "text", "two"));

        assertThat(ann.get(state(Board.class)))
                .isEqualTo(new Board(1, List.of("one"), 1, "secret", List.of("ann", "kim")));
        assertThat(ann.get(state(Desk::heard))).containsExactly("one");
        assertThat(kim.get(state(Desk::heard))).containsExactly("one");
    }

    @Test
    void aPageLeavesWhenItIsRoutedToASignalThatDoesNotJoinAgain() {
        ann.visit("/boards/1?name=ann");
        kim.visit("/boards/1?name=kim");
        ann.visit("/boards/1?name=anne");
        assertThat(kim.get(state(Board::editors))).containsExactly("anne", "kim");

        ann.visit("/boards/2?name=ann");
        assertThat(kim.get(state(Board::editors))).containsExactly("kim");
        assertThat(ann.get(state("boards")).toString()).startsWith("{2=").doesNotContain("kim");
        ann.visit("/home");
        assertThatThrownBy(() -> ann.get(state(Board::id)))
                .hasMessage(
                        "No instance of boards was joined, so it cannot be read. Put join(\"boards\", key) before the read.");
    }

    @Test
    void aSlowNavigationThatWasOvertakenLeavesWhatItJoins() {
        kim.visit("/boards/1?name=kim");
        ann.send("desk.slow", new Opened(1, "ann"));
        ann.visit("/boards/2?name=ann");
        ann.advance(Duration.ofSeconds(2));

        assertThat(ann.get(state(Board::id))).isEqualTo(2);
        assertThat(kim.get(state(Board::editors))).containsExactly("kim");
    }

    @Test
    void broadcastsWaitForANavigationAndThoseOfWhatItLeavesAreDropped() {
        ann.visit("/boards/1");
        for (int next : List.of(1, 2)) {
            ann.send("desk.slow", new Opened(next, "ann"));
            kim.run("boards.added", Map.of("id", 1, "text", "on the way to " + next));
            assertThat(ann.get(state(Desk::heard))).doesNotContain("on the way to " + next);
            ann.advance(Duration.ofSeconds(2));
        }
        assertThat(ann.get(state(Desk::heard))).containsExactly("on the way to 1");
    }

    @Test
    void aTypeMeansTheInstanceJoinedLastButInsideOneItsOwn() {
        ann.run("boards.visits.counted", Map.of("id", 10));
        enter(ann, List.of(10, 20));
        assertThat(ann.get(state(Board::id))).isEqualTo(20);
        assertThat(ann.get(state("boards.10.visits.total"))).isEqualTo(11L);
        enter(ann, 10);
        assertThat(ann.get(state(Visits::count))).isOne();

        ann.run(sequence(leave("boards", 10)), Map.of());
        assertThat(ann.get(state(Board::id))).isEqualTo(20);
        ann.run(sequence(leave("boards")), Map.of());
        assertThat(ann.get(state("boards"))).isEqualTo(Map.of());
    }

    @Test
    void keysThatAreEqualAsTheirTypeNameOneInstance() {
        for (Object key : List.of(7, "7", "007", 7.0)) {
            kim.run("boards.added", Map.of("id", key, "text", "x"));
        }
        enter(ann, 7);
        assertThat(ann.get(state("boards.7.size"))).isEqualTo(4L);
        for (Object key : List.of("seven", 7.5, "9".repeat(30))) {
            assertThatThrownBy(() -> kim.run("boards.added", Map.of("id", key)))
                    .hasMessage("The key of boards does not fit Long.");
        }
        assertThatThrownBy(() -> kim.run("boards.added", Map.of("id", true)))
                .hasMessage("The key of boards, \"id\", is a boolean, but must be a text, number, enum or UUID.");
        assertThatThrownBy(() -> kim.run("boards.added"))
                .hasMessage("boards.added needs the prop \"id\", which names its instance.");
    }

    @Test
    void enumsAndUuidsAreKeys() {
        UUID id = UUID.randomUUID();
        ModuleDefinition root = ModuleDefinition.create()
                .module(
                        "days",
                        keyed().state(
                                        DayOfWeek.class,
                                        Card.class,
                                        day -> new Card(day.plus(1).name())))
                .module("files", keyed().state(UUID.class, Card.class, key -> new Card(key.toString())));
        try (CerebralTest test = CerebralTest.of(root)) {
            test.run(
                    sequence(
                            join("days", DayOfWeek.MONDAY),
                            join("files", id.toString().toUpperCase(Locale.ROOT))),
                    Map.of());
            assertThat(test.get(state("days.MONDAY.text"))).isEqualTo("TUESDAY");
            assertThat(test.get(state("files." + id + ".text"))).isEqualTo(id.toString());
        }
    }

    @Test
    void aPagesReactionFollowsAnInstanceFromItsJoinOn() {
        enter(ann, 7);
        int afterJoin = ann.get(state(Desk::seen));
        kim.run("boards.added", Map.of("id", 7, "text", "x"));
        kim.run("boards.added", Map.of("id", 8, "text", "x"));
        assertThat(ann.get(state(Desk::seen))).isEqualTo(afterJoin + 1);
    }

    @Test
    void eachInstanceDebouncesByItselfAndItsSignalsStayOnIt() {
        enter(ann, List.of(1, 2));
        ann.send("boards.typed", Map.of("id", 1, "text", "a"));
        kim.send("boards.typed", Map.of("id", 2, "text", "b"));
        kim.send("boards.typed", Map.of("id", 1, "text", "c"));
        ann.advance(Duration.ofSeconds(1));
        assertThat(ann.get(state("boards.1.cards"))).isEqualTo(List.of("c"));
        assertThat(ann.get(state("boards.2.cards"))).isEqualTo(List.of("b"));
    }

    @Test
    void aReturnedStateLeavesPresenceAlone() {
        ann.visit("/boards/1?name=ann");
        ann.setState("boards.1.cards", List.of("given"));
        assertThat(ann.get(state(Board::moves))).isZero();
        kim.run("boards.reset", Map.of("id", 1));
        assertThat(ann.get(state(Board::cards))).isEmpty();
        assertThat(ann.get(state(Board::editors))).containsExactly("ann");
        assertThatThrownBy(() -> ann.state().push(state(Board::editors), "ghost"))
                .hasMessageEndingWith("\"editors\" of boards is marked @Presence, so only join and leave change it.");
    }

    @Test
    void whoJoinsMustFitTheList() {
        assertThatThrownBy(() -> ann.run(sequence(join("boards", 1, Map.of("name", "ann"))), Map.of()))
                .hasMessageEndingWith("An entry of editors is declared as String, and an object does not fit that.");
    }

    @Test
    void anInstanceWritesOnlyItself() {
        assertThatThrownBy(() -> ann.run("boards.trespassed", Map.of("id", 1)))
                .hasMessageEndingWith(
                        "An instance of boards is written only by its own signals. Use run to start one.");
    }

    @Test
    void aShortLossOfTheConnectionKeepsAPageListed() {
        ann.visit("/boards/1?name=ann");
        kim.visit("/boards/1?name=kim");
        Memberships page = Memberships.of((App) ann.cerebral());
        page.disconnected(false);
        ann.advance(Duration.ofSeconds(3));
        page.connected();
        ann.advance(Duration.ofMinutes(1));
        assertThat(kim.get(state(Board::editors))).containsExactly("ann", "kim");

        page.disconnected(false);
        ann.advance(Duration.ofSeconds(5));
        assertThat(kim.get(state(Board::editors))).containsExactly("kim");
    }

    private static ModuleDefinition keyed() {
        return ModuleDefinition.create().scope(Scope.APPLICATION).key("id");
    }

    record Crowd(@Presence Set<String> people) {}

    @Test
    void mistakesAreFoundAtTheStart() {
        ModuleDefinition root = ModuleDefinition.create()
                .module(
                        "boards",
                        keyed().state(Long.class, Board.class, id -> null)
                                .signal(
                                        "open",
                                        sequence(
                                                push(moduleState("editors"), "x"),
                                                set(moduleState("card"), 1),
                                                set(state("stock.left"), 1)))
                                .signal("told", sequence(broadcast("stock.sold"), join("boards", 1)))
                                .reaction("watched", context -> {}, state("stock.left"))
                                .expose("open"))
                .module(
                        "stock",
                        ModuleDefinition.create()
                                .scope(Scope.APPLICATION)
                                .signal("sold", sequence(set(state("boards.1.moves"), 1))))
                .module("plain", keyed().state(Double.class, Crowd.class, id -> null))
                .module("bare", keyed())
                .module("mine", ModuleDefinition.create().key("id"))
                .module(
                        "page",
                        ModuleDefinition.create()
                                .state(new Crowd(Set.of()))
                                .signal(
                                        "opened",
                                        sequence(join("bords", 1), join("bare", 1, "ann"), broadcast("page.opened"))))
                .with(RouteDefinition.route("/boards/:id").signal("boards.told"));
        assertThatThrownBy(() -> CerebralTest.of(root).run("page.opened"))
                .hasMessageContainingAll(
                        "boards.open: a keyed module's signal cannot be exposed",
                        "boards.told belongs to a keyed module, so a client could choose any key",
                        "step 1, push(moduleState.editors): \"editors\" of boards is marked @Presence",
                        "step 2, set(moduleState.card): Board has no component \"card\". Did you mean \"cards\"?",
                        "stock.left lies outside the instance that this runs on",
                        "stock.sold is a signal of the application scope, but each page starts a broadcast for itself",
                        "step 2, join(boards): Only a request or a page joins and leaves",
                        "this reaction cannot watch stock.left",
                        "stock.sold, step 1, set(state.boards.1.moves): An instance of boards is written only by its own signals",
                        "plain: a key is a String, a whole number, an enum or a UUID, but the initial state takes a Double",
                        "plain: \"people\" is marked @Presence, but it is no List",
                        "mine: only a top-level module of the application scope can have a key",
                        "page: \"people\" is marked @Presence, but only a keyed module can be joined",
                        "There is no keyed module \"bords\". Did you mean \"boards\"?",
                        "bare has nowhere to list who joins",
                        "step 3, broadcast(page.opened): broadcast works only in a keyed module");
    }
}
