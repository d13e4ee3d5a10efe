package io.quarkiverse.cerebral.processes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkiverse.cerebral.support.TestProxy;
import io.quarkiverse.cerebral.support.TestRedis;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Measures failovers, waiting for replicas and compaction, for {@code integration-tests/benchmarks/run redis}. */
@Timeout(value = 3, unit = TimeUnit.MINUTES)
class RedisBenchmark {

    /** The folder in {@code target} that has the packaged application. */
    private static final String BUILD = System.getProperty("build", "redis");

    private static final String WAIT = "-Dquarkus.cerebral.redis.wait-for-replicas=";
    private static final String APPLICATION = "cerebral:{application}";

    @TempDir
    Path folder;

    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private final HttpVisitor visitor = new HttpVisitor();

    @AfterEach
    void stop() throws Exception {
        while (!started.isEmpty()) {
            started.pop().close();
        }
    }

    @Test
    void replicas() throws Exception {
        TestRedis master = redis();
        replicaOf(master);
        String hosts = "-Dquarkus.redis.hosts=" + master.url();
        List<AppProcess> sides = List.of(node(hosts, WAIT + 0), node(hosts, WAIT + 1));
        for (AppProcess side : sides) {
            rate(side.ready(), 16, 5);
        }
        for (int visitors : new int[] {1, 16}) {
            List<List<Long>> rates = List.of(new ArrayList<>(), new ArrayList<>());
            for (int round = 0; round < 10; round++) {
                rates.get(round % 2).add(rate(sides.get(round % 2), visitors, 1));
            }
            report(JsonObject.of(
                    "visitors", visitors, "signalsPerSecond", median(rates.get(0)), "waiting", median(rates.get(1))));
        }
    }

    @Test
    void compaction() throws Exception {
        TestRedis redis = redis();
        AppProcess writing = node("-Dquarkus.redis.hosts=" + redis.url());
        AppProcess reading = node("-Dquarkus.redis.hosts=" + redis.url()).ready();
        // Each snapshot is about 1.9 times the last, so this makes the fourth 5 MB.
        assertThat(visitor.signal(writing.ready(), "ledger.recorded", "x".repeat(750_000)))
                .isEqualTo(200);
        writeUntil(redis, writing, 2_000_000);
        for (int i = 0; i < 500; i++) {
            visitor.get(reading, "/ping");
        }
        long sent = sentBytes(redis);
        AtomicBoolean over = new AtomicBoolean();
        CompletableFuture<Long> slowestRead = CompletableFuture.supplyAsync(() -> {
            long slowest = 0;
            while (!over.get()) {
                slowest = Math.max(
                        slowest, millis(() -> visitor.get(reading, "/ping").status()));
            }
            return Math.max(slowest, millis(() -> visitor.get(reading, "/ping").status()));
        });
        long slowestWrite = writeUntil(redis, writing, 4_000_000);
        over.set(true);
        report(JsonObject.of(
                "snapshotBytes",
                snapshotSize(redis),
                "slowestWriteMillis",
                slowestWrite,
                "slowestReadMillis",
                slowestRead.join(),
                "bytesFromRedis",
                sentBytes(redis) - sent));
    }

    @Test
    void plannedFailover() throws Exception {
        failOver(false, 0);
    }

    @Test
    void killedMaster() throws Exception {
        failOver(true, 0);
        stop();
        failOver(true, 1);
    }

    /** A master that is killed has lost touch with its replica half a second before. */
    private void failOver(boolean kill, int replicas) throws Exception {
        TestRedis master = redis();
        TestRedis replica = replicaOf(master);
        TestRedis sentinel = keep(TestRedis.sentinel(
                Files.createTempDirectory(folder, "sentinel"),
                "sentinel monitor mymaster 127.0.0.1 " + master.port() + " 1",
                "sentinel down-after-milliseconds mymaster 2000"));
        String[] options = {
            "-Dquarkus.redis.hosts=" + sentinel.url(), "-Dquarkus.redis.client-type=sentinel", WAIT + replicas
        };
        AppProcess first = node(options);
        AppProcess second = node(options).ready();
        await().atMost(Duration.ofMinutes(1)).until(() -> visitor.signal(first, "notes.recorded", "first") == 200);
        TestProxy replication = keep(new TestProxy(master.port()));
        Writers writers = new Writers(visitor, first, second);
        try (writers) {
            if (kill) {
                replica.ask("REPLICAOF 127.0.0.1 " + replication.port());
            }
            writers.awaitProgress(first);
            writers.awaitProgress(second);
            if (kill) {
                replication.silence();
                Thread.sleep(500);
                master.process().close();
            } else {
                sentinel.ask("SENTINEL FAILOVER mymaster");
            }
            sentinel.process()
                    .await(() -> sentinel.process().output().contains(kill ? "+switch-master" : "+convert-to-slave"));
            replicaOf(replica);
            writers.awaitProgress(first);
            writers.awaitProgress(second);
        }
        Set<String> lost = new HashSet<>(writers.acknowledged("ledger"));
        int acknowledged = lost.size();
        visitor.read(first, "ledger").forEach(lost::remove);
        report(JsonObject.of(
                "masterKilled", kill, "waitForReplicas", replicas, "acknowledged", acknowledged, "lost", lost.size()));
    }

    /** Returns the time of the slowest write. */
    private long writeUntil(TestRedis redis, AppProcess node, long snapshotBytes) {
        long slowest = 0;
        while (snapshotSize(redis) < snapshotBytes) {
            for (int i = 0; i < 20; i++) {
                slowest = Math.max(slowest, millis(() -> visitor.signal(node, "ledger.recorded", "x".repeat(1000))));
            }
        }
        return slowest;
    }

    private static long snapshotSize(TestRedis redis) {
        return Long.parseLong(redis.ask("HSTRLEN " + APPLICATION + " snapshot"));
    }

    private static long sentBytes(TestRedis redis) {
        return Long.parseLong(redis.ask("INFO stats").replaceAll("(?s).*total_net_output_bytes:(\\d+).*", "$1"));
    }

    private static long millis(IntSupplier request) {
        long start = System.nanoTime();
        assertThat(request.getAsInt()).isEqualTo(200);
        return (System.nanoTime() - start) / 1_000_000;
    }

    private static long rate(AppProcess node, int visitors, int seconds) {
        long end = System.nanoTime() + Duration.ofSeconds(seconds).toNanos();
        List<CompletableFuture<Long>> counts = Stream.generate(HttpVisitor::new)
                .limit(visitors)
                .map(one -> CompletableFuture.supplyAsync(
                        () -> {
                            long count = 0;
                            for (; System.nanoTime() < end; count++) {
                                assertThat(one.signal(node, "tally.counted", ""))
                                        .isEqualTo(200);
                            }
                            return count;
                        },
                        task -> new Thread(task).start()))
                .toList();
        return counts.stream().mapToLong(CompletableFuture::join).sum() / seconds;
    }

    private static long median(List<Long> values) {
        Collections.sort(values);
        return values.get(values.size() / 2);
    }

    private static void report(JsonObject figures) {
        System.out.println(figures.encode());
    }

    private TestRedis redis(String... options) throws IOException {
        return keep(new TestRedis(Files.createTempDirectory(folder, "redis"), options));
    }

    private TestRedis replicaOf(TestRedis master) throws IOException {
        master.ask("CONFIG SET repl-diskless-sync-delay 0");
        TestRedis replica = redis("--replicaof", "127.0.0.1", String.valueOf(master.port()));
        replica.process().await(() -> replica.ask("INFO replication").contains("master_link_status:up"));
        return replica;
    }

    private AppProcess node(String... options) {
        return keep(new AppProcess(BUILD, folder, options));
    }

    private <T extends AutoCloseable> T keep(T resource) {
        started.push(resource);
        return resource;
    }
}
