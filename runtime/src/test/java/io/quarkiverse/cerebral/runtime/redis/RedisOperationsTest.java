package io.quarkiverse.cerebral.runtime.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.runtime.engine.spi.UnavailableException;
import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkiverse.cerebral.runtime.session.TestVisitor;
import io.quarkiverse.cerebral.support.TestProxy;
import io.quarkiverse.cerebral.support.TestRedis;
import io.vertx.redis.client.RedisClientType;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** What operators do to one Redis server on an ordinary day. */
class RedisOperationsTest extends RedisScenario {

    private TestProxy startProxy() {
        TestProxy proxy = closeLater(new TestProxy(nodes.redis.port()));
        nodes.hosts = List.of("redis://127.0.0.1:" + proxy.port());
        return proxy;
    }

    /** Connects as a user with those rights. */
    private void restrictTo(String rights) {
        nodes.hosts = List.of(addUser(nodes.redis, rights));
    }

    private static RedisSettings patient(String prefix, Duration pollInterval) {
        return new RedisSettings(prefix, TestNodes.LONG, Duration.ofSeconds(30), pollInterval);
    }

    private long statistic(String section, String name) {
        String info = nodes.ask("info", section).toString();
        return Long.parseLong(info.substring(info.indexOf(name) + name.length()).split("\\D", 2)[0]);
    }

    @OverlappingTest
    void afterASilentProxyAllIsBackAndNoSocketIsLeft() {
        startRedis();
        TestProxy proxy = startProxy();
        Sessions a =
                startNode(new RedisSettings("shop", Duration.ofSeconds(2), Duration.ofMillis(500), TestNodes.LONG));
        eventually(() -> ann.post(a, "stock.opened"));
        TestVisitor.Page page = ann.open(a, "stock.count");

        proxy.silence();
        int before = proxy.acceptedConnections();
        // More abandoned handshakes than a pool has places.
        eventually(() -> assertThat(proxy.acceptedConnections()).isGreaterThan(before + 8));
        assertThatThrownBy(() -> ann.post(a, "stock.counted"))
                .isInstanceOf(UnavailableException.class)
                .hasRootCauseMessage("it did not answer within 500 ms (quarkus.cerebral.redis.timeout)");
        proxy.serve();

        eventually(() -> ann.post(a, "stock.opened"));
        eventually(() -> assertThat(
                        nodes.ask("pubsub", "numsub", "shop:news").get(1).toInteger())
                .isOne());
        nodes.hosts = List.of(nodes.redis.url());
        ann.post(startNode(TestNodes.PATIENT), "stock.counted");
        eventually(() -> assertThat(page.shown).isEqualTo(1L));
        eventually(() -> assertThat(proxy.openConnections()).isEqualTo(2));
    }

    @OverlappingTest
    void whenTheNameMovesToThePromotedReplicaWritesFollowIt() {
        TestRedis old = startRedis();
        TestRedis promoted = startReplicaOf(old);
        TestProxy name = startProxy();
        Sessions a = startNode(TestNodes.PATIENT);
        ann.post(a, "cart.counted");
        eventually(
                () -> assertThat(nodes.ask(promoted, "keys", "shop:session:*")).hasSize(1));
        eventually(() -> assertThat(
                        nodes.ask(promoted, "hget", nodes.keys("shop:session:*").get(0), "version"))
                .hasToString("1"));

        nodes.ask(promoted, "replicaof", "no", "one");
        name.redirect(promoted.port());
        nodes.ask(old, "replicaof", "127.0.0.1", promoted.port());

        ann.post(a, "cart.counted");
        assertThat(ann.get(a, "cart.count")).isEqualTo(2L);
    }

    @OverlappingTest
    void theReplicationClientTypeFindsTheMasterFromAReplica() {
        TestRedis replica = startReplicaOf(startRedis());
        nodes.clientType = RedisClientType.REPLICATION;
        nodes.hosts = List.of(replica.url());

        ann.post(startNode(TestNodes.PATIENT), "cart.counted");

        assertThat(nodes.keys("shop:session:*")).hasSize(1);
    }

    @OverlappingTest
    void aNodeThatStartsAfterTheSecretWasLostGetsTheOldOne() {
        startRedis();
        Sessions a = startNode(TestNodes.PATIENT);
        ann.post(a, "cart.counted");
        String secret = nodes.ask("get", "shop:secret").toString();
        eventually(() -> assertThat(
                        nodes.ask("pubsub", "numsub", "shop:news").get(1).toInteger())
                .isOne());

        nodes.ask("del", "shop:secret");
        assertThat(ann.get(startNode(TestNodes.PATIENT), "cart.count")).isEqualTo(1L);

        nodes.ask("flushall");
        Sessions c = startNode(TestNodes.PATIENT);
        assertThat(nodes.ask("get", "shop:secret")).hasToString(secret);
        ann.post(c, "cart.counted");
        assertThat(ann.get(a, "cart.count")).isEqualTo(1L);
    }

    @OverlappingTest
    void aRunningNodeTakesTheSecretThatRedisHolds() {
        startRedis();
        List<String> log = recordLog();
        Sessions a = startNode(patient("rotated", TestNodes.LONG));

        nodes.ask("set", "rotated:secret", "x".repeat(48));
        ann.post(startNode(patient("rotated", TestNodes.LONG)), "cart.counted");

        eventually(() -> assertThat(ann.get(a, "cart.count")).isEqualTo(1L));
        eventually(() -> assertThat(log).anyMatch(line -> line.startsWith("rotated:secret has changed in Redis")));
    }

    @OverlappingTest
    void withoutChannelsAnswersAreTrueAndTheLogNamesTheRight() {
        startRedis();
        List<String> log = recordLog();
        restrictTo("~* +@all resetchannels");
        RedisSettings settings = patient("mute", Duration.ofMillis(200));
        Sessions a = startNode(settings);
        Sessions b = startNode(settings);
        TestVisitor.Page page = new TestVisitor().open(b, "stock.count");

        ann.post(a, "stock.counted");
        ann.post(a, "cart.counted");
        ann.user = "ann";
        ann.post(b, "cart.counted");

        assertThat(ann.get(a, "cart.count")).isEqualTo(2L);
        eventually(() -> assertThat(page.shown).isEqualTo(1L));
        assertThat(log.stream().filter(line -> line.contains("the rights &mute:* +publish +subscribe")))
                .hasSize(2);
    }

    @OverlappingTest
    void theRightsInTheManualAreEnoughAndAMissingOneIsNamed() {
        startRedis();
        List<String> log = recordLog();
        restrictTo(rightsInTheManual("least"));
        RedisSettings settings = patient("least", TestNodes.LONG);
        Sessions a = startNode(settings);
        Sessions b = startNode(settings);
        TestVisitor.Page page = new TestVisitor().open(b, "stock.count");
        for (int i = 0; i < 100; i++) {
            ann.post(a, "stock.counted");
        }
        ann.post(a, "cart.counted");
        ann.user = "ann";
        ann.post(b, "cart.counted");
        a.oneTimeValues().put("note", "kept", TestNodes.LONG).await().indefinitely();
        assertThat(b.oneTimeValues().take("note").await().indefinitely()).isEqualTo("kept");
        eventually(() -> assertThat(page.shown).isEqualTo(100L));
        assertThat(nodes.ask("acl", "log")).isEmpty();

        nodes.ask("acl", "setuser", "app", "-hmget");
        assertThatThrownBy(() -> ann.post(a, "cart.counted")).isInstanceOf(UnavailableException.class);
        assertThat(log).anyMatch(line -> line.matches(".*(lacks the right \\+hmget|run the 'hmget' command).*"));
    }

    @OverlappingTest
    void aFullRedisServesReadsAndTurnsThatChangeNothing() {
        startRedis();
        Sessions a = startNode(TestNodes.PATIENT);
        ann.post(a, "cart.counted");
        ann.post(a, "stock.counted");

        nodes.ask("config", "set", "maxmemory", "1");
        nodes.ask("del", "shop:secret");
        nodes.ask("hdel", "shop:{application}", "followedUntil");
        Sessions b = startNode(TestNodes.PATIENT);

        for (Sessions node : List.of(a, b, a)) {
            for (String module : List.of("cart", "stock")) {
                assertThat(ann.get(node, module + ".count")).isEqualTo(1L);
                assertThat(ann.post(node, module + ".opened").error()).isNull();
                assertThatThrownBy(() -> ann.post(node, module + ".counted")).hasStackTraceContaining("OOM");
            }
        }
        assertThatThrownBy(() -> new TestVisitor().post(a, "cart.counted")).hasStackTraceContaining("OOM");
        eventually(() -> assertThat(nodes.keys("shop:session:*")).hasSize(1));
        assertThat(nodes.ask("zcard", "shop:{roster}:newcomers").toInteger()).isZero();
    }

    @OverlappingTest
    void aSignalThatEndsASessionFailsIfRedisRefusesAndItsPagesCloseOnlyWithTheState() {
        startRedis();
        restrictTo("~* &* +@all");
        Sessions a = startNode(patient("leaving", Duration.ofMillis(200)));
        ann.post(a, "cart.counted");
        TestVisitor.Page page = ann.open(a, "cart.count");
        nodes.ask("acl", "setuser", "app", "-del");

        assertThatThrownBy(() -> ann.post(a, "cart.left"))
                .isInstanceOf(UnavailableException.class)
                .hasMessage("Redis did not confirm the end of the session. Try again.");
        assertThat(page.ended).isFalse();
        assertThat(ann.get(a, "cart.count")).isEqualTo(1L);

        nodes.ask("acl", "setuser", "app", "+del");
        eventually(() -> assertThat(page.ended).isTrue());
        assertThat(nodes.keys("leaving:session:*")).isEmpty();
    }

    @OverlappingTest
    void readingTheApplicationScopeWritesNothing() {
        startRedis();
        Sessions a = startNode(TestNodes.PATIENT);
        ann.post(a, "stock.counted");
        ann.get(a, "stock.count");
        long before = statistic("persistence", "rdb_changes_since_last_save:");

        for (int i = 0; i < 20; i++) {
            assertThat(ann.get(a, "stock.count")).isEqualTo(1L);
        }

        assertThat(statistic("persistence", "rdb_changes_since_last_save:")).isEqualTo(before);
    }

    @OverlappingTest
    void aCompactionCostsANodeThatIsNearlyUpToDateOnlyTheChanges() {
        startRedis();
        Sessions a = startNode(TestNodes.PATIENT);
        Sessions b = startNode(TestNodes.PATIENT);
        ann.post(a, "stock.added", Map.of("line", "x".repeat(500_000)));
        ann.get(b, "stock.count");
        long before = statistic("stats", "total_net_output_bytes:");

        // About one and a half times the snapshot in changes, each of which the other node fetches once.
        for (int i = 0; i < 75; i++) {
            ann.post(i % 3 == 0 ? b : a, "stock.kept", Map.of("value", i + "y".repeat(10_000)));
        }
        Object stock = ann.get(b, "stock");

        assertThat(statistic("stats", "total_net_output_bytes:") - before).isBetween(750_000L, 900_000L);
        assertThat(nodes.ask("hget", "shop:{application}", "base").toInteger()).isBetween(45, 55);
        assertThat(nodes.ask("hlen", "shop:{application}").toInteger()).isLessThan(50);
        assertThat(List.of(ann.get(a, "stock"), ann.get(startNode(TestNodes.PATIENT), "stock")))
                .containsOnly(stock);
    }

    @OverlappingTest
    void aWriteThatTheReplicaLacksIsNotAcknowledgedAndReadsGoOn() {
        TestRedis replica = startReplicaOf(startRedis());
        Sessions a = startNode(new RedisSettings("shop", TestNodes.LONG, Duration.ofSeconds(4), TestNodes.LONG, 1));
        ann.post(a, "stock.counted");
        assertThat(nodes.ask(replica, "hget", "shop:{application}", "version")).hasToString("1");

        replica.process().pause();
        assertThatThrownBy(() -> ann.post(a, "cart.counted"))
                .isInstanceOf(UnavailableException.class)
                .hasStackTraceContaining(
                        "(quarkus.cerebral.redis.wait-for-replicas): only 0 of 1 had it after 2000 ms");
        assertThat(ann.get(a, "stock.count")).isEqualTo(1L);
        replica.process().resume();

        ann.post(a, "stock.counted");
        assertThat(nodes.ask(replica, "hget", "shop:{application}", "version")).hasToString("2");
    }
}
