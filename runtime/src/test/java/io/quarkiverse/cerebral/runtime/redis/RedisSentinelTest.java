package io.quarkiverse.cerebral.runtime.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkiverse.cerebral.runtime.session.TestVisitor;
import io.quarkiverse.cerebral.support.TestProxy;
import io.quarkiverse.cerebral.support.TestRedis;
import io.vertx.redis.client.RedisClientType;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** A master, a replica and two sentinels, of which the nodes are told only one. */
class RedisSentinelTest extends RedisScenario {

    private TestRedis master;
    private TestRedis replica;
    private TestRedis known;
    private TestRedis other;

    private void startSentinels() throws IOException {
        master = startRedis();
        replica = startReplicaOf(master);
        String[] lines = {
            "sentinel monitor mymaster 127.0.0.1 " + master.port() + " 1",
            "sentinel down-after-milliseconds mymaster 600000"
        };
        known = closeLater(TestRedis.sentinel(newFolder(), lines));
        other = closeLater(TestRedis.sentinel(newFolder(), lines));
        for (TestRedis sentinel : List.of(known, other)) {
            eventually(() -> assertThat(sentinel.process().output()).contains("+slave", "+sentinel"));
        }
        nodes.clientType = RedisClientType.SENTINEL;
        for (TestRedis server : List.of(master, replica)) {
            addUser(
                    server,
                    rightsInTheManual("shop")
                            + furtherRights("a database number in the address")
                            + furtherRights("`wait-for-replicas`"));
        }
        addUser(other, furtherRights("Sentinel, on the sentinels"));
        nodes.hosts = List.of(addUser(known, furtherRights("Sentinel, on the sentinels")) + "/3");
    }

    private void failOver(TestRedis leader) {
        eventually(() -> nodes.ask(leader, "sentinel", "failover", "mymaster"));
        eventually(() -> assertThat(leader.process().output()).contains("+switch-master"));
    }

    @OverlappingTest
    void aFailoverUnderLoadFailsNoWriteAndLosesNone() throws Exception {
        startSentinels();
        Sessions a = startNode(TestNodes.PATIENT);
        Sessions b = startNode(TestNodes.PATIENT);
        TestVisitor.Page page = ann.open(b, "stock.count");
        eventually(
                () -> assertThat(nodes.ask(other, "client", "list").toString().split(" sub=5 ", -1))
                        .hasSize(3));

        try (SteadyWriter writer = new SteadyWriter(a, b)) {
            failOver(other);
            writer.awaitProgress();
            // It still takes writes, and would forget them.
            master.process().close();
            writer.awaitProgress();

            writer.assertStoredOnce(a);
            assertThat(writer.failures).isEmpty();
        }
        ann.post(a, "stock.counted");
        eventually(() -> assertThat(page.shown).isEqualTo(1L));
        assertThat(nodes.ask(replica, "info", "keyspace").toString()).contains("db3:keys=2");
    }

    @OverlappingTest
    void waitingForTheReplicaLosesNoWriteThatAKilledMasterHadKeptToItself() throws Exception {
        startSentinels();
        TestProxy replication = closeLater(new TestProxy(master.port()));
        Sessions a =
                startNode(new RedisSettings("shop", Duration.ofSeconds(1), Duration.ofSeconds(1), TestNodes.LONG, 1));
        nodes.ask(replica, "replicaof", "127.0.0.1", replication.port());

        try (SteadyWriter writer = new SteadyWriter(a)) {
            replication.silence();
            writer.failures.clear();
            eventually(() -> assertThat(writer.failures).isNotEmpty());
            master.process().close();
            known.process().pause();
            failOver(other);
            startReplicaOf(replica);
            writer.awaitProgress();

            writer.assertStoredOnce(a);
        }
    }

    @OverlappingTest
    void aWrongMasterNameIsTold() throws IOException {
        master = startRedis();
        known = closeLater(TestRedis.sentinel(newFolder(), "sentinel monitor other 127.0.0.1 " + master.port() + " 1"));
        nodes.clientType = RedisClientType.SENTINEL;
        nodes.hosts = List.of(known.url());
        Sessions a = startNode(TestNodes.PATIENT);

        assertThatThrownBy(() -> ann.post(a, "stock.counted"))
                .hasRootCauseMessage("no sentinel names the master \"mymaster\"; 127.0.0.1:" + known.port()
                        + ": it knows no such master (quarkus.redis.master-name)");
    }
}
