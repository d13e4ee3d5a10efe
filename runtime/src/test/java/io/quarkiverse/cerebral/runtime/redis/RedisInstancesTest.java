package io.quarkiverse.cerebral.runtime.redis;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.runtime.session.StoreContract.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.spi.UnavailableException;
import io.quarkiverse.cerebral.runtime.keyed.Chat;
import io.quarkiverse.cerebral.runtime.keyed.ChatPage;
import io.quarkiverse.cerebral.runtime.keyed.KeyedModules;
import io.quarkiverse.cerebral.runtime.keyed.KeyedSettings;
import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkiverse.cerebral.runtime.session.StoreContract;
import io.quarkiverse.cerebral.runtime.session.TestVisitor;
import io.quarkiverse.cerebral.support.TestProxy;
import io.vertx.redis.client.Response;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** What is particular to keyed modules on Redis: traffic, faults, releases and the stored format. */
class RedisInstancesTest extends RedisScenario {

    record Before(String topic, List<String> said) {}

    private static final KeyedSettings BRIEF_PRESENCE =
            new KeyedSettings(256, 100, 1 << 20, 1 << 20, 100, 100, 1000, 1000, Duration.ofSeconds(2), Map.of());

    private final Chat chat = new Chat();

    private Sessions start(RedisSettings settings) {
        return start(chat.root(), settings, KeyedSettings.DEFAULTS);
    }

    private Sessions start(ModuleDefinition root, RedisSettings settings, KeyedSettings keyed) {
        EngineBuilder engine = Engine.builder().root(root).carrier(Chat.WORKERS).failures((run, error, handled) -> {});
        return nodes.start(KeyedModules.install(engine, keyed), settings, StoreContract.ROOMY);
    }

    private TestProxy proxyForLaterNodes() {
        TestProxy proxy = closeLater(new TestProxy(nodes.redis.port()));
        nodes.hosts = List.of("redis://127.0.0.1:" + proxy.port());
        return proxy;
    }

    private void post(Sessions node, String signal, String room, String text) {
        ann.post(node, "rooms." + signal, Map.of("room", room, "text", text));
    }

    private Object read(Sessions node, String room) {
        return ann.request(node, app -> {
            app.run(sequence(join("rooms", room)), Map.of()).await().atMost(TestVisitor.PATIENCE);
            return app.state().get(state(Chat.Room.class));
        });
    }

    private List<String> channels() {
        return nodes.ask("pubsub", "channels", "shop:instance*").stream()
                .map(Response::toString)
                .toList();
    }

    /** The commands that named an instance while the work ran. */
    private long instanceCalls(Runnable work) {
        nodes.ask("config", "set", "slowlog-log-slower-than", 0);
        nodes.ask("config", "set", "slowlog-max-len", 10_000);
        nodes.ask("slowlog", "reset");
        work.run();
        return nodes.ask("slowlog", "get", 10_000).stream()
                .map(entry -> entry.get(3).toString())
                .filter(command -> command.toLowerCase(Locale.ROOT).matches("(?s)\\[(eval|subscribe).*shop:instance.*"))
                .count();
    }

    @OverlappingTest
    void aNodeHearsAndAsksOnlyOfWhatItHolds() {
        startRedis();
        Sessions writer = start(TestNodes.PATIENT);
        Sessions bystander = start(TestNodes.PATIENT);
        try (ChatPage page = new ChatPage(bystander, "attic", null, "lines")) {
            post(writer, "said", "attic", "x");
            page.awaitShown(List.of("x"));
            post(writer, "said", "hall", "first");
            post(writer, "said", "hall", "second");

            assertThat(instanceCalls(() -> post(writer, "said", "hall", "third")))
                    .as("a turn's own two")
                    .isEqualTo(2);
            assertThat(instanceCalls(() -> ann.get(bystander, "visit.notices"))).isZero();
            assertThat(channels()).containsExactly("shop:instance:{rooms:attic}:news");
        }
        await(() -> channels().isEmpty());
    }

    @OverlappingTest
    void theRightsInTheManualAreEnough() {
        startRedis();
        nodes.hosts = List.of(addUser(nodes.redis, furtherRights("keyed modules") + rightsInTheManual("shop")));
        Sessions sender = start(TestNodes.PATIENT);
        ChatPage kim = closeLater(new ChatPage(start(TestNodes.PATIENT), "hall", "kim", "present"));
        try (ChatPage zoe = new ChatPage(sender, "hall", "zoe", "present")) {
            kim.awaitShown(List.of("kim", "zoe"));
            post(sender, "shouted", "hall", "one");
            post(sender, "shouted", "hall", "two");
            await(() -> zoe.get("visit.notices").equals(List.of("one", "two")));
        }
        kim.awaitShown(List.of("kim"));
        assertThat(nodes.ask("acl", "log")).isEmpty();
    }

    @OverlappingTest
    void aSilentNodesPagesLeaveTheListAndComeBackWithIt() {
        startRedis();
        ChatPage kim = closeLater(new ChatPage(start(chat.root(), QUICK, BRIEF_PRESENCE), "hall", "kim", "present"));
        TestProxy proxy = proxyForLaterNodes();
        Sessions cutOff = start(chat.root(), QUICK, BRIEF_PRESENCE);
        ChatPage zoe = closeLater(new ChatPage(cutOff, "hall", "zoe", "present"));
        kim.awaitShown(List.of("kim", "zoe"));

        proxy.silence();
        kim.awaitShown(List.of("kim"));
        assertThatThrownBy(() -> read(cutOff, "hall"))
                .isInstanceOf(UnavailableException.class)
                .hasMessage("The state cannot be read from Redis just now.");
        proxy.serve();
        kim.awaitShown(List.of("kim", "zoe"));
        zoe.awaitShown(List.of("kim", "zoe"));
    }

    @OverlappingTest
    void aPageWhoseNodeLostItsConnectionRoutesAgainAndGetsNothingTwice() {
        startRedis();
        Sessions sender = start(TestNodes.PATIENT);
        TestProxy proxy = proxyForLaterNodes();
        ChatPage page = closeLater(new ChatPage(start(TestNodes.PATIENT), "hall", null, "lines"));
        await(() -> channels().size() == 1);
        post(sender, "shouted", "hall", "before");
        await(() -> page.get("visit.notices").equals(List.of("before")));

        proxy.cut();
        post(sender, "shouted", "hall", "meanwhile");
        await(() -> page.reroutes.get() > 0);
        page.awaitShown(List.of("before", "meanwhile"));
        post(sender, "shouted", "hall", "after");
        await(() -> ((List<?>) page.get("visit.notices")).contains("after"));
        assertThat((List<?>) page.get("visit.notices")).doesNotHaveDuplicates();
    }

    @OverlappingTest
    void aPageRoutesAgainWhenTheStreamHasMovedOnWithoutIt() {
        startRedis();
        Sessions sender = start(TestNodes.PATIENT);
        TestProxy proxy = proxyForLaterNodes();
        ChatPage page = closeLater(new ChatPage(start(TestNodes.PATIENT), "hall", null, "lines"));
        await(() -> channels().size() == 1);

        proxy.hold();
        post(sender, "noticed", "hall", "lost");
        post(sender, "noticed", "hall", "kept");
        nodes.ask("xtrim", "shop:instance:{rooms:hall}:broadcasts:1", "maxlen", 1);
        proxy.serve();
        await(() -> page.get("visit.notices").equals(List.of("kept")));
        assertThat(page.reroutes).hasValue(1);
        assertThat(nodes.ask("pttl", "shop:instance:{rooms:hall}:broadcasts:1").toLong())
                .isPositive();
    }

    @OverlappingTest
    void aFullRedisRefusesATurnWithItsBroadcastAndStillServesJoins() {
        startRedis();
        Sessions node = start(TestNodes.PATIENT);
        post(node, "said", "hall", "stored");
        ChatPage page = closeLater(new ChatPage(node, "hall", null, "lines"));

        nodes.redis.configure("maxmemory", "1");
        for (String signal : List.of("shouted", "noticed")) {
            assertThatThrownBy(() -> post(node, signal, "hall", "refused")).isInstanceOf(UnavailableException.class);
        }
        assertThat(read(node, "hall")).extracting("lines").isEqualTo(List.of("stored"));
        nodes.redis.configure("maxmemory", "0");
        post(node, "shouted", "hall", "later");
        await(() -> page.get("visit.notices").equals(List.of("later")));
        assertThat(page.shown).isEqualTo(List.of("stored", "later"));
    }

    @OverlappingTest
    void anInitialStateThatOutlastsTheLeaseStillGetsItsTurn() {
        startRedis();
        ModuleDefinition slow = ModuleDefinition.create()
                .scope(Scope.APPLICATION)
                .key("room")
                .state(String.class, Chat.Room.class, name -> {
                    await(() -> nodes.keys("shop:instance:*").isEmpty());
                    return new Chat.Room(name, List.of(), 0, List.of());
                })
                .signal("said", sequence(push(moduleState("lines"), props("text"))));
        RedisSettings shortLease = new RedisSettings("shop", Duration.ofSeconds(2), TestNodes.LONG, TestNodes.LONG);
        Sessions node = start(ModuleDefinition.create().module("rooms", slow), shortLease, KeyedSettings.DEFAULTS);
        post(node, "said", "hall", "patient");
        assertThat(read(node, "hall")).extracting("lines").isEqualTo(List.of("patient"));
    }

    @OverlappingTest
    void eachInstanceIsMigratedAndFilledFromItsOwnInitialState() {
        startRedis();
        ModuleDefinition before = ModuleDefinition.create()
                .scope(Scope.APPLICATION)
                .key("room")
                .state(String.class, Before.class, name -> new Before("Old", List.of()))
                .signal("said", sequence(push(moduleState("said"), props("text"))));
        Sessions old =
                start(ModuleDefinition.create().module("rooms", before), TestNodes.PATIENT, KeyedSettings.DEFAULTS);
        post(old, "said", "hall", "one");

        ModuleDefinition root = ModuleDefinition.create()
                .module("rooms", chat.rooms().migration(1, stored -> Map.of("lines", stored.get("said"))))
                .module("visit", chat.visit());
        Sessions next = start(root, TestNodes.PATIENT, KeyedSettings.DEFAULTS);
        post(next, "said", "hall", "two");
        assertThat(read(start(root, TestNodes.PATIENT, KeyedSettings.DEFAULTS), "hall"))
                .isEqualTo(new Chat.Room("About hall", List.of("one", "two"), 1, List.of()));
        assertThat(chat.loads).hasValue(1);
        assertThatThrownBy(() -> post(old, "said", "hall", "three"))
                .hasStackTraceContaining("was migrated to version 1");
        assertThat(nodes.keys("shop:{application}")).isEmpty();
    }

    @OverlappingTest
    void anInstanceWhoseModuleNoLongerHasAnIdleTimeStopsExpiring() {
        startRedis();
        KeyedSettings idle = new KeyedSettings(
                256, 100, 1000, 1000, 100, 100, 100, 100, TestNodes.LONG, Map.of("rooms", TestNodes.LONG));
        post(start(chat.root(), TestNodes.PATIENT, idle), "said", "hall", "one");
        assertThat(nodes.ask("pttl", "shop:instance:{rooms:hall}").toLong()).isPositive();
        post(start(TestNodes.PATIENT), "said", "hall", "two");
        assertThat(nodes.ask("pttl", "shop:instance:{rooms:hall}").toLong()).isEqualTo(-1);
    }

    @OverlappingTest
    void theFixtureOfFormatOneOpensWhole() throws IOException {
        startRedis();
        JsonNode fixture = new ObjectMapper().readTree(getClass().getResourceAsStream("/redis/instances-1.json"));
        Consumer<JsonNode> replay = command -> nodes.ask(
                command.get(0).asText(),
                command.valueStream().skip(1).map(JsonNode::asText).toArray());
        fixture.get("stored").forEach(replay);
        Sessions node = start(TestNodes.PATIENT);
        String room = fixture.get("key").asText();

        assertThat(read(node, room))
                .isEqualTo(new Chat.Room("Stored", List.of("one", "two"), 2, List.of("kim", "zoe")));
        ChatPage page = closeLater(new ChatPage(node, room, null, "lines"));
        await(() -> channels().size() == 1);
        fixture.get("broadcast").forEach(replay);
        await(() -> page.get("visit.notices").equals(List.of("hello")));
        KeyedModules keyed = KeyedModules.of(page.app.engine());
        assertThat(keyed.store()
                        .keys(keyed.modules().get(0), 10)
                        .toCompletableFuture()
                        .join())
                .containsExactly(room);

        post(node, "said", room, "three");
        assertThat(read(start(TestNodes.PATIENT), room)).extracting("count").isEqualTo(3L);
        assertThat(chat.loads).hasValue(0);
    }
}
