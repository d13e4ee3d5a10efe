package io.quarkiverse.cerebral.runtime.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.runtime.engine.spi.UnavailableException;
import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkiverse.cerebral.runtime.session.TestVisitor;
import io.quarkiverse.cerebral.support.TestRedis;
import io.vertx.redis.client.RedisClientType;
import io.vertx.redis.client.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A Cluster of real servers that grows, freezes and loses members. */
class RedisClusterTest extends RedisScenario {

    private static final String APPLICATION = "shop:{application}";

    private final List<TestRedis> servers = new ArrayList<>();

    /** Two masters, of which the first has the application scope. It never gives up on a server by itself. */
    private void startCluster() {
        TestRedis first = join();
        TestRedis second = join();
        int slot = slotOf(APPLICATION);
        for (TestRedis master : servers) {
            IntStream slots =
                    IntStream.range(0, 16_384).filter(one -> master.equals(one / 8192 == slot / 8192 ? first : second));
            nodes.ask(
                    master,
                    "cluster",
                    Stream.concat(Stream.of("addslots"), slots.boxed()).toArray());
        }
        servers.forEach(this::awaitState);
        nodes.clientType = RedisClientType.CLUSTER;
        nodes.hosts = List.of(asUser(first), asUser(second));
    }

    private TestRedis join() {
        TestRedis server = startRedis(
                "--cluster-enabled",
                "yes",
                "--cluster-announce-ip",
                "127.0.0.1",
                "--cluster-node-timeout",
                "600000",
                "--cluster-allow-replica-migration",
                "no",
                "--repl-diskless-sync-delay",
                "0");
        servers.forEach(member -> nodes.ask(server, "cluster", "meet", "127.0.0.1", member.port()));
        servers.add(server);
        asUser(server);
        for (TestRedis member : servers) {
            eventually(() -> assertThat(nodes.ask(member, "cluster", "nodes").toString())
                    .hasLineCount(servers.size())
                    .doesNotContain("handshake"));
        }
        return server;
    }

    private String asUser(TestRedis server) {
        return addUser(server, rightsInTheManual("shop") + furtherRights("Cluster"));
    }

    private TestRedis addReplicaOf(TestRedis master) {
        TestRedis replica = join();
        nodes.ask(replica, "cluster", "replicate", idOf(master));
        awaitInfo(replica, "master_link_status:up");
        return replica;
    }

    private void awaitState(TestRedis server) {
        eventually(() ->
                assertThat(nodes.ask(server, "cluster", "info").toString()).contains("cluster_state:ok"));
    }

    private String idOf(TestRedis server) {
        return nodes.ask(server, "cluster", "myid").toString();
    }

    private int slotOf(String key) {
        return nodes.ask("cluster", "keyslot", key).toInteger();
    }

    /** A visitor whose session lies on that master. */
    private TestVisitor visitorOn(TestRedis master, Sessions node) {
        while (true) {
            int before = nodes.ask(master, "keys", "shop:session:*").size();
            TestVisitor visitor = new TestVisitor();
            eventually(() -> visitor.post(node, "cart.kept", Map.of("value", "mine")));
            if (nodes.ask(master, "keys", "shop:session:*").size() > before) {
                return visitor;
            }
        }
    }

    @OverlappingTest
    void theSlotMovesToANewMasterUnderLoad() throws Exception {
        startCluster();
        Sessions a = startNode(TestNodes.PATIENT);
        Sessions b = startNode(TestNodes.PATIENT);
        TestVisitor.Page page = ann.open(b, "stock.count");
        TestRedis old = servers.get(0);
        TestRedis added = join();
        awaitState(added);
        int slot = slotOf(APPLICATION);

        try (SteadyWriter writer = new SteadyWriter(a, b)) {
            nodes.ask(added, "cluster", "setslot", slot, "importing", idOf(old));
            nodes.ask(old, "cluster", "setslot", slot, "migrating", idOf(added));
            // A compaction while the key waits for its move.
            Response base = nodes.ask(old, "hget", APPLICATION, "base");
            for (int i = 0; i < 4; i++) {
                ann.post(a, "stock.kept", Map.of("value", i + "x".repeat(20_000)));
            }
            assertThat(nodes.ask(old, "hget", APPLICATION, "base").toInteger()).isGreaterThan(base.toInteger());
            nodes.ask(old, "migrate", "127.0.0.1", added.port(), APPLICATION, 0, 30_000);
            writer.awaitProgress();
            nodes.ask(added, "cluster", "setslot", slot, "node", idOf(added));
            nodes.ask(old, "cluster", "setslot", slot, "node", idOf(added));
            writer.awaitProgress();
            writer.assertStoredOnce(b);
            assertThat(writer.failures).isEmpty();
        }

        assertThat(nodes.ask(added, "client", "kill", "type", "normal").toInteger())
                .isGreaterThanOrEqualTo(2);
        eventually(() -> ann.post(a, "stock.opened"));
        ann.post(a, "stock.counted");
        eventually(() -> assertThat(page.shown).isEqualTo(5L));
    }

    @OverlappingTest
    void aFrozenSeedFailsOnlyItsOwnShardAndOnlyUntilTheFailover() {
        startCluster();
        TestRedis seed = servers.get(0);
        TestRedis heir = addReplicaOf(seed);
        Sessions a = startNode(QUICK);
        TestVisitor elsewhere = visitorOn(servers.get(1), a);
        eventually(() -> ann.post(a, "stock.kept", Map.of("value", "before")));
        Response offset = nodes.ask(seed, "role").get(1);
        eventually(() -> assertThat(nodes.ask(heir, "role").get(4).toLong()).isGreaterThanOrEqualTo(offset.toLong()));

        seed.process().pause();
        assertThatThrownBy(() -> ann.post(a, "stock.counted")).isInstanceOf(UnavailableException.class);
        eventually(() -> elsewhere.post(a, "cart.kept", Map.of("value", "meanwhile")));
        nodes.ask(heir, "cluster", "failover", "takeover");

        eventually(() -> assertThat(ann.get(a, "stock.value")).isEqualTo("before"));
        Sessions late = startNode(QUICK);
        eventually(() -> assertThat(elsewhere.get(late, "cart.value")).isEqualTo("meanwhile"));
        TestVisitor.Page page = ann.open(a, "stock.value");
        eventually(() -> ann.post(late, "stock.kept", Map.of("value", "after")));
        eventually(() -> assertThat(page.shown).isEqualTo("after"));
    }

    @OverlappingTest
    void aReplicaDiesUnnoticed() throws Exception {
        startCluster();
        TestRedis replica = addReplicaOf(servers.get(0));
        nodes.hosts = List.of(replica.url());
        Sessions a = startNode(TestNodes.PATIENT);

        try (SteadyWriter writer = new SteadyWriter(a)) {
            replica.process().close();
            nodes.hosts = List.of(replica.url(), servers.get(1).url());
            Sessions late = startNode(TestNodes.PATIENT);
            writer.awaitProgress();

            writer.assertStoredOnce(late);
            assertThat(writer.failures).isEmpty();
        }
    }

    @OverlappingTest
    void aClusterTakenForOneServerIsTold() {
        startCluster();
        nodes.clientType = RedisClientType.STANDALONE;
        nodes.hosts = List.of(servers.get(1).url());
        Sessions a = startNode(TestNodes.PATIENT);

        assertThatThrownBy(() -> ann.post(a, "stock.counted"))
                .hasStackTraceContaining("part of a Cluster, so set quarkus.redis.client-type=cluster");
    }
}
