package io.quarkiverse.cerebral.runtime.redis;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.keyed.InstanceStoreContract;
import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkiverse.cerebral.runtime.session.StoreContract;
import io.quarkiverse.cerebral.support.TestRedis;
import io.vertx.redis.client.RedisClientType;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The contract of keyed modules, for two nodes on a Redis Cluster of two masters. */
class RedisInstanceStoreTest extends InstanceStoreContract {

    private static TestNodes nodes;
    private static List<TestRedis> masters;

    @BeforeAll
    static void startCluster(@TempDir Path first, @TempDir Path second) {
        masters = Stream.of(first, second)
                .map(folder -> new TestRedis(folder, "--cluster-enabled", "yes", "--cluster-announce-ip", "127.0.0.1"))
                .toList();
        nodes = new TestNodes(masters.get(0));
        nodes.clientType = RedisClientType.CLUSTER;
        for (TestRedis master : masters) {
            int from = masters.indexOf(master) * 8192;
            nodes.ask(
                    master,
                    "cluster",
                    Stream.concat(
                                    Stream.of("addslots"),
                                    IntStream.range(from, from + 8192).boxed())
                            .toArray());
        }
        nodes.ask("cluster", "meet", "127.0.0.1", masters.get(1).port());
        RedisScenario.eventually(() -> assertThat(masters)
                .allMatch(master ->
                        nodes.ask(master, "cluster", "info").toString().contains("cluster_state:ok")));
    }

    @AfterAll
    static void stopCluster() {
        nodes.close();
        masters.get(1).close();
    }

    @Override
    protected List<Sessions> startNodes(Supplier<EngineBuilder> engine) {
        nodes.stopAll();
        masters.forEach(master -> nodes.ask(master, "flushall"));
        return Stream.generate(() -> nodes.start(engine.get(), TestNodes.PATIENT, StoreContract.ROOMY))
                .limit(2)
                .toList();
    }

    @Override
    protected boolean holdsAnything() {
        return masters.stream()
                .anyMatch(master -> nodes.ask(master, "keys", "shop:instance*").size() > 0
                        || nodes.ask(master, "pubsub", "channels", "shop:instance*")
                                        .size()
                                > 0);
    }

    @Test
    void instancesSpreadOverTheShardsWhateverTheirKeysSay() {
        start();
        for (int i = 0; i < 20; i++) {
            say(a, "{same}" + i, "x");
        }
        assertThat(masters)
                .allMatch(master -> nodes.ask(master, "keys", "shop:instance:*").size() > 3);
    }
}
