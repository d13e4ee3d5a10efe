package io.quarkiverse.cerebral.runtime.redis;

import static io.quarkiverse.cerebral.runtime.redis.TestNodes.LONG;
import static io.quarkiverse.cerebral.runtime.redis.TestNodes.PATIENT;
import static io.quarkiverse.cerebral.runtime.session.StoreContract.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.runtime.engine.spi.UnavailableException;
import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkiverse.cerebral.runtime.session.Shop;
import io.quarkiverse.cerebral.runtime.session.TestVisitor;
import io.quarkiverse.cerebral.support.TestProcess;
import io.quarkiverse.cerebral.support.TestRedis;
import io.vertx.redis.client.RedisClientType;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class RedisFaultsTest {

    private static final Duration SHORT = Duration.ofMillis(100);

    /** A node looks for Redis ten times in each timeout. */
    private static final RedisSettings QUICK = new RedisSettings("shop", LONG, Duration.ofSeconds(2), LONG);

    private final Shop shop = new Shop();
    private final TestVisitor ann = new TestVisitor();
    private TestNodes nodes;

    @TempDir
    Path folder;

    private void startRedis(String... options) {
        nodes = new TestNodes(new TestRedis(folder, options));
    }

    @AfterEach
    void stop() {
        shop.go.complete(null);
        nodes.close();
    }

    private static void eventually(Runnable check) {
        Awaitility.await().atMost(TestVisitor.PATIENCE).ignoreExceptions().untilAsserted(check::run);
    }

    @Test
    void aNodeThatStallsPastItsLeaseNeitherBlocksNorOverwrites() throws Exception {
        startRedis();
        Sessions slow = nodes.start(shop.root(), new RedisSettings("shop", SHORT, LONG, LONG));
        Sessions other = nodes.start(shop.root(), PATIENT);
        ann.post(other, "stock.counted");
        CompletableFuture<Execution> stalled = ann.start(slow, "stock.stalled", Map.of());
        shop.stopped.await();

        ann.post(other, "stock.counted");
        ann.post(other, "stock.counted");
        shop.go.complete(null);

        assertThatThrownBy(stalled::join).hasMessageContaining("lease of 100 ms (quarkus.cerebral.redis.lease)");
        assertThat(ann.get(slow, "stock.count")).isEqualTo(3L);
        assertThat(shop.counts).hasValue(4);
    }

    @Test
    void aTurnUnderWayCannotBringAnEndedSessionBack() throws Exception {
        startRedis();
        Sessions a = nodes.start(shop.root(), PATIENT);
        Sessions b = nodes.start(shop.root(), PATIENT);
        ann.post(a, "cart.counted");
        CompletableFuture<Execution> stalled = ann.start(a, "cart.stalled", Map.of());
        shop.stopped.await();

        ann.request(b, app -> {
            app.endSession();
            return null;
        });
        await(() -> nodes.keys("shop:session:*").isEmpty());
        shop.go.complete(null);

        assertThatThrownBy(stalled::join).hasStackTraceContaining("session ended");
        assertThat(nodes.keys("shop:session:*")).isEmpty();
    }

    @Test
    void withRedisDownOnlyWhatNeedsItFailsAndAllRecovers() {
        startRedis("--appendonly", "yes", "--appendfsync", "always");
        Sessions a = nodes.start(shop.root(), QUICK);
        Sessions b = nodes.start(shop.root(), QUICK);
        ann.post(a, "cart.counted");
        TestVisitor.Page page = ann.open(b, "cart.count");
        TestVisitor leaver = new TestVisitor();
        leaver.post(a, "cart.counted");

        nodes.redis.process().close();

        for (String signal : new String[] {"cart.counted", "stock.counted", "page.copied"}) {
            assertThatThrownBy(() -> ann.post(a, signal))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageNotContaining("127.0.0.1");
        }
        assertThatThrownBy(() -> ann.get(a, "cart.count")).isInstanceOf(UnavailableException.class);
        assertThat(ann.post(a, "page.opened").error()).isNull();
        leaver.request(a, app -> {
            app.endSession();
            return null;
        });

        nodes.redis.restart();

        eventually(() -> assertThat(ann.get(a, "cart.count")).isEqualTo(1L));
        ann.post(a, "cart.counted");
        await(() -> page.shown.equals(2L) && nodes.keys("shop:session:*").size() == 1);
    }

    @Test
    void aSilentRedisCountsAsDownAfterTheTimeout() {
        startRedis();
        Sessions a = nodes.start(shop.root(), new RedisSettings("shop", LONG, Duration.ofMillis(500), LONG));
        eventually(() -> ann.post(a, "stock.opened"));
        TestProcess redis = nodes.redis.process();

        redis.pause();
        assertThatThrownBy(() -> ann.post(a, "stock.counted"))
                .isInstanceOf(UnavailableException.class)
                .hasStackTraceContaining("500 ms (quarkus.cerebral.redis.timeout)");
        redis.resume();

        eventually(() -> ann.post(a, "stock.opened"));
        assertThat(shop.counts).hasValue(0);
    }

    @Test
    void aNodeStartsWithoutRedisAndFindsItLater() {
        startRedis();
        nodes.redis.process().close();
        Sessions a = nodes.start(shop.root(), QUICK);
        ann.cookie = "from.before";
        assertThat(ann.post(a, "page.opened").error()).isNull();
        assertThatThrownBy(() -> ann.post(a, "cart.counted")).isInstanceOf(UnavailableException.class);

        nodes.redis.restart();

        eventually(() -> ann.post(a, "cart.counted"));
        assertThat(ann.get(a, "cart.count")).isEqualTo(1L);
    }

    @Test
    void whenRedisLosesItsDataEveryNodeStartsAnew() {
        startRedis();
        Sessions a = nodes.start(shop.root(), QUICK);
        Sessions b = nodes.start(shop.root(), QUICK);
        ann.post(a, "cart.counted");
        ann.post(a, "stock.added", Map.of("line", "old"));
        TestVisitor.Page page = ann.open(b, "cart.count");

        nodes.redis.restart();

        eventually(() -> assertThat(ann.get(a, "cart.count")).isEqualTo(0L));
        ann.post(a, "stock.added", Map.of("line", "new"));
        eventually(() -> assertThat(ann.get(b, "stock.lines")).hasToString("[new]"));
        await(() -> page.ended);
    }

    @Test
    void aPageCatchesUpAfterAMissedMessage() {
        startRedis();
        Sessions a = nodes.start(shop.root(), PATIENT);
        Sessions b = nodes.start(shop.root(), new RedisSettings("shop", LONG, LONG, SHORT));
        ann.post(a, "cart.counted");
        TestVisitor.Page page = ann.open(b, "cart.count");

        nodes.ask("acl", "setuser", "default", "-subscribe");
        nodes.ask("client", "kill", "type", "pubsub");
        ann.post(a, "cart.counted");

        await(() -> page.shown.equals(2L));
    }

    @Test
    void aFullRedisRefusesATurnWhole() {
        startRedis();
        Sessions a = nodes.start(shop.root(), PATIENT);
        ann.post(a, "cart.counted");

        nodes.ask("config", "set", "maxmemory", "1");
        assertThatThrownBy(() -> ann.post(a, "cart.counted")).isInstanceOf(UnavailableException.class);
        assertThat(ann.get(a, "cart.count")).isEqualTo(1L);
        nodes.ask("config", "set", "maxmemory", "0");

        ann.post(a, "cart.counted");
        assertThat(ann.get(a, "cart.twin")).isEqualTo(2L);
    }

    /** Even a cluster of one server refuses a script whose keys lie in two slots. */
    @Test
    void itWorksOnRedisCluster() {
        startRedis("--cluster-enabled", "yes", "--cluster-announce-ip", "127.0.0.1");
        nodes.ask(
                "cluster",
                Stream.concat(Stream.of("addslots"), IntStream.range(0, 16_384).boxed())
                        .toArray());
        await(() -> nodes.ask("cluster", "info").toString().contains("cluster_state:ok"));
        nodes.clientType = RedisClientType.CLUSTER;
        Sessions a = nodes.start(shop.root(), PATIENT);
        Sessions b = nodes.start(shop.root(), PATIENT);

        ann.post(a, "cart.counted");
        ann.user = "ann";
        ann.post(b, "cart.counted");
        TestVisitor.Page page = ann.open(a, "stock.count");
        ann.post(b, "stock.counted");

        assertThat(ann.get(a, "cart.count")).isEqualTo(2L);
        await(() -> page.shown.equals(1L)
                && nodes.ask("pubsub", "numsub", "shop:news").get(1).toInteger() == 2);
    }
}
