package io.quarkiverse.cerebral.runtime.keyed;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.runtime.session.StoreContract.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.scope.LimitException;
import io.quarkiverse.cerebral.runtime.session.SessionAccess;
import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkiverse.cerebral.runtime.session.TestVisitor;
import io.quarkiverse.cerebral.runtime.tree.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What every store promises of keyed modules. The nodes {@code a} and {@code b} are one node for the memory store. */
@Timeout(120)
public abstract class InstanceStoreContract {

    protected final Chat chat = new Chat();
    protected final TestVisitor ann = new TestVisitor();
    protected Sessions a;
    protected Sessions b;

    /** One node, or two that share their state. */
    protected abstract List<Sessions> startNodes(Supplier<EngineBuilder> engine);

    /** Whether the store holds anything at all of instances. */
    protected abstract boolean holdsAnything();

    protected final void start() {
        start(KeyedSettings.DEFAULTS);
    }

    protected final void start(KeyedSettings settings) {
        List<Sessions> nodes = startNodes(() -> builder(chat.root(), settings));
        a = nodes.get(0);
        b = nodes.get(nodes.size() - 1);
    }

    protected static EngineBuilder builder(ModuleDefinition root, KeyedSettings settings) {
        return KeyedModules.install(Engine.builder().root(root).failures((run, error, handled) -> {}), settings);
    }

    /** Tight limits, with these times. */
    protected static KeyedSettings tight(Duration presenceTimeout, Map<String, Duration> idleTimes) {
        return new KeyedSettings(10, 3, 500, 1 << 20, 8, 4, 20, 200, presenceTimeout, idleTimes);
    }

    private static KeyedSettings tight() {
        return tight(Duration.ofMinutes(5), Map.of());
    }

    protected static KeyedModules keyed(Sessions node) {
        App app = node.newApp(null);
        app.close();
        return KeyedModules.of(app.engine());
    }

    protected final List<String> storedKeys() {
        KeyedModules keyed = keyed(a);
        return keyed.store()
                .keys(keyed.modules().get(0), 1000)
                .toCompletableFuture()
                .join();
    }

    protected final void say(Sessions node, String room, String text) {
        ann.post(node, "rooms.said", Map.of("room", room, "text", text));
    }

    protected final Object read(Sessions node, String room, String component) {
        return ann.request(node, app -> {
            app.run("visit.entered", Map.of("room", room)).await().atMost(TestVisitor.PATIENCE);
            return app.reader().read(Path.of("rooms", room, component));
        });
    }

    @AfterEach
    void stop() {
        chat.go.complete(null);
        a.close();
        b.close();
    }

    @Test
    void everyTextIsAKeyOfItsOwn() {
        start();
        List<String> rooms = List.of(
                "a",
                "A",
                "a.b",
                "a/b",
                "{a}",
                "}{",
                "a}:presence:1",
                "",
                " ",
                "%0061",
                "Zoë",
                "Zoe\u0308",
                "\ud800",
                "\ud801",
                "?",
                "\0",
                "lines");
        rooms.forEach(room -> say(a, room, "in " + room));
        for (String room : rooms) {
            assertThat(read(b, room, "lines")).isEqualTo(List.of("in " + room));
            assertThat(read(b, room, "topic")).isEqualTo("About " + room);
        }
        await(() -> Set.copyOf(storedKeys()).equals(Set.copyOf(rooms)));
    }

    @Test
    void turnsOfAnInstanceNeverOverlapAndNoActionRunsTwice() throws Exception {
        start();
        ExecutorService threads = Executors.newFixedThreadPool(8);
        List<Future<?>> done = new ArrayList<>();
        for (int i = 0; i < 300; i++) {
            int number = i;
            done.add(threads.submit(() -> say(number % 2 == 0 ? a : b, "r" + number % 3, "" + number)));
        }
        threads.shutdown();
        for (Future<?> one : done) {
            one.get();
        }
        for (int room = 0; room < 3; room++) {
            assertThat(read(a, "r" + room, "count")).isEqualTo(100L);
            assertThat((List<?>) read(b, "r" + room, "lines")).hasSize(100).doesNotHaveDuplicates();
        }
        assertThat(chat.actions).hasValue(300);
        assertThat(chat.reactions).hasValue(300);
    }

    @Test
    void aRequestOrEventSeesEveryWriteAcknowledgedBeforeIt() {
        start();
        try (ChatPage page = new ChatPage(b, "hall", null, "topic")) {
            for (long i = 1; i <= 30; i++) {
                say(a, "hall", "x");
                if (i % 2 == 0) {
                    assertThat(read(b, "hall", "count")).isEqualTo(i);
                } else {
                    SessionAccess.of(page.app).refresh().await().atMost(TestVisitor.PATIENCE);
                    assertThat(page.get("rooms.hall.count")).isEqualTo(i);
                }
            }
        }
    }

    @Test
    void joinsToKeysThatNobodyWritesLeaveNothingBehind() {
        start();
        for (int i = 0; i < 100; i++) {
            assertThat(read(a, "r" + i, "count")).isEqualTo(0L);
            new ChatPage(b, "r" + i, "ann", "lines").close();
        }
        await(() -> keyed(a).openCount() == 0 && keyed(b).openCount() == 0 && !holdsAnything());
    }

    @Test
    void theInitialStateIsLoadedOnlyWhileNothingIsStored() {
        start();
        say(a, "hall", "x");
        assertThat(read(b, "hall", "topic")).isEqualTo("About hall");
        assertThat(chat.loads).hasValue(1);
    }

    @Test
    void whatTheInitialStateThrowsReachesTheCaller() {
        start();
        assertThatThrownBy(() -> read(a, "missing", "topic"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessage("There is no such room.");
        assertThatThrownBy(() -> say(b, "missing", "x"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessage("There is no such room.");
        await(() -> keyed(a).openCount() == 0 && keyed(b).openCount() == 0 && !holdsAnything());
    }

    @Test
    void aWriteWakesOnlyThePagesThatJoined() {
        start();
        try (ChatPage here = new ChatPage(b, "hall", null, "lines");
                ChatPage elsewhere = new ChatPage(b, "attic", null, "lines")) {
            say(a, "hall", "one");
            here.awaitShown(List.of("one"));
            say(a, "hall", "two");
            here.awaitShown(List.of("one", "two"));
            assertThat(elsewhere.wakes).hasValue(0);

            here.run("visit.left", Map.of("room", "hall"));
            here.awaitShown(
                    "This instance of rooms was not joined, so it cannot be read. Put join(\"rooms\", key) before the read.");
            here.run("visit.entered", Map.of("room", "hall"));
            say(a, "hall", "three");
            here.awaitShown(List.of("one", "two", "three"));
        }
    }

    @Test
    void presenceListsConnectedPagesInOrderOfArrivalAndIsNotStored() {
        start();
        ChatPage zoe = new ChatPage(a, "hall", "zoe", "present");
        ChatPage kim = new ChatPage(b, "hall", "kim", "heads");
        ChatPage abe = new ChatPage(a, "hall", "abe", "present");
        zoe.awaitShown(List.of("zoe", "kim", "abe"));
        kim.awaitShown(3L);

        ann.post(b, "rooms.cleared", Map.of("room", "hall"));
        assertThat(read(b, "hall", "present")).isEqualTo(List.of("zoe", "kim", "abe"));
        kim.memberships.disconnected(true);
        abe.awaitShown(List.of("zoe", "abe"));
        kim.memberships.connected();
        abe.awaitShown(List.of("zoe", "abe", "kim"));

        List.of(zoe, kim, abe).forEach(ChatPage::close);
        await(() -> List.of().equals(read(b, "hall", "present")));
        assertThat(read(a, "hall", "topic")).isEqualTo("Cleared");
    }

    @Test
    void broadcastsComeOnceInTheOrderOfTheirTurnsAndAfterTheirWrites() {
        start();
        try (ChatPage onA = new ChatPage(a, "hall", null, "lines");
                ChatPage onB = new ChatPage(b, "hall", null, "lines");
                ChatPage elsewhere = new ChatPage(b, "attic", null, "lines")) {
            IntStream.range(0, 60)
                    .mapToObj(i ->
                            ann.start(i % 2 == 0 ? a : b, "rooms.shouted", Map.of("room", "hall", "text", "n" + i)))
                    .toList()
                    .forEach(CompletableFuture::join);
            Object lines = read(a, "hall", "lines");
            for (ChatPage page : List.of(onA, onB)) {
                await(() -> ((List<?>) page.get("visit.notices")).size() == 60);
                assertThat(page.get("visit.notices")).isEqualTo(lines);
                assertThat(page.get("visit.lines")).isEqualTo(lines);
                assertThat(page.reroutes).hasValue(0);
            }
            assertThat(elsewhere.get("visit.notices")).isEqualTo(List.of());
        }
    }

    @Test
    void aBroadcastAloneStoresNoInstance() {
        start();
        try (ChatPage page = new ChatPage(b, "hall", null, "lines")) {
            ann.post(a, "rooms.noticed", Map.of("room", "hall", "text", "hello"));
            await(() -> page.get("visit.notices").equals(List.of("hello")));
        }
        assertThat(storedKeys()).isEmpty();
    }

    @Test
    void aTurnThatOutgrowsItsInstanceIsUndoneWithItsBroadcast() {
        start(tight());
        try (ChatPage page = new ChatPage(b, "hall", null, "lines")) {
            say(a, "hall", "x".repeat(350));
            assertThatThrownBy(() -> ann.post(a, "rooms.shouted", Map.of("room", "hall", "text", "y".repeat(150))))
                    .isInstanceOf(LimitException.class)
                    .hasMessage(
                            "An instance of rooms cannot grow past 500 bytes (quarkus.cerebral.limits.instance-size).");
            ann.post(a, "rooms.shouted", Map.of("room", "hall", "text", "z"));
            await(() -> !page.get("visit.notices").equals(List.of()));
            assertThat(page.get("visit.notices")).isEqualTo(List.of("z"));
            assertThat(read(b, "hall", "count")).isEqualTo(2L);
        }
    }

    @Test
    void theNumberOfInstancesHoldsExactlyAndLosesNone() {
        start(tight());
        List<CompletableFuture<Execution>> writes = IntStream.range(0, 8)
                .mapToObj(i -> ann.start(i % 2 == 0 ? a : b, "rooms.said", Map.of("room", "r" + i, "text", "x")))
                .toList();
        List<String> refusals = writes.stream()
                .map(write -> write.handle((done, failure) -> failure == null ? "" : failure.getMessage())
                        .join())
                .filter(message -> !message.isEmpty())
                .toList();
        assertThat(refusals)
                .hasSize(5)
                .containsOnly(
                        "There is no room for more than 3 instances of rooms (quarkus.cerebral.limits.instances).");
        assertThat(storedKeys()).hasSize(3).allSatisfy(room -> {
            say(b, room, "y");
            assertThat(read(a, room, "lines")).isEqualTo(List.of("x", "y"));
        });
        assertThat(read(a, "unwritten", "count")).isEqualTo(0L);
    }

    @Test
    void keysJoinsPresenceAndBroadcastsHaveLimits() {
        start(tight());
        assertThatThrownBy(() -> say(a, "x".repeat(11), "x"))
                .hasMessage("A key of rooms cannot be longer than 10 characters (quarkus.cerebral.limits.key-length).");
        assertThatThrownBy(() -> ann.post(a, "visit.entered", Map.of("room", List.of(1, 2, 3, 4, 5))))
                .hasMessage("A request or page cannot join more than 4 instances (quarkus.cerebral.limits.joins).");
        assertThatThrownBy(() -> ann.post(a, "visit.entered", Map.of("room", "hall", "name", "x".repeat(30))))
                .hasMessage(
                        "An entry of a presence list cannot be larger than 20 bytes (quarkus.cerebral.limits.presence-size).");
        assertThatThrownBy(() -> ann.post(a, "rooms.noticed", Map.of("room", "hall", "text", "x".repeat(200))))
                .hasMessage(
                        "The props of a broadcast cannot be larger than 200 bytes (quarkus.cerebral.limits.broadcast-size).");
        assertThat(chat.loads).as("loaded for the broadcast alone").hasValue(1);
        await(() -> keyed(a).openCount() == 0);

        List<ChatPage> pages = IntStream.range(0, 6)
                .mapToObj(i -> new ChatPage(a, "r" + i, null, "lines"))
                .toList();
        assertThatThrownBy(() -> ann.post(a, "visit.entered", Map.of("room", List.of("x", "y", "z"))))
                .hasMessage(
                        "This node cannot have more than 8 instances in use (quarkus.cerebral.limits.open-instances).");
        pages.forEach(ChatPage::close);
        await(() -> keyed(a).openCount() == 0);
    }

    @Test
    void anIdleTimeDropsOnlyWhatNobodyUses() {
        start(tight(Duration.ofMinutes(5), Map.of("rooms", Duration.ofSeconds(2))));
        say(a, "hall", "kept");
        try (ChatPage page = new ChatPage(b, "hall", null, "lines")) {
            say(a, "attic", "dropped");
            await(() -> storedKeys().equals(List.of("hall")));
            assertThat(read(a, "attic", "lines")).isEqualTo(List.of());
            assertThat(read(a, "hall", "lines")).isEqualTo(page.shown).isEqualTo(List.of("kept"));
        }
        await(() -> !holdsAnything());
    }

    @Test
    void aSignalThatWaitsKeepsItsInstanceAndHoldsUpNoOther() {
        start();
        CompletableFuture<Execution> waiting = ann.start(a, "rooms.waited", Map.of("room", "hall", "text", "late"));
        say(b, "hall", "early");
        say(a, "attic", "apart");
        chat.go.complete(null);
        waiting.join();
        assertThat(read(b, "hall", "lines")).isEqualTo(List.of("early", "late"));
    }
}
