package io.quarkiverse.cerebral.processes;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.support.TestProxy;
import io.quarkiverse.cerebral.support.TestRedis;
import io.vertx.core.json.JsonObject;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Measures the heap and the Redis traffic of instances, for {@code integration-tests/benchmarks/run keyed}. */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class KeyedBenchmark {

    private static final int CLIENTS = 8;

    @TempDir
    Path folder;

    private final HttpVisitor visitor = new HttpVisitor();

    @Test
    void heap() {
        int instances = 100_000;
        try (AppProcess node = new AppProcess("memory", folder).ready()) {
            repeat(1000, i -> shelve(node, "first"));
            long before = heapOf(node);
            repeat(instances, i -> shelve(node, "shelf-" + i));
            long after = heapOf(node);
            for (int i = 0; i < instances; i += 997) {
                assertThat(visitor.read(node, "shelves/shelf-" + i)).containsExactly("shelf-" + i);
            }
            report(JsonObject.of(
                    "instances", instances, "heapBytes", after, "bytesPerInstance", (after - before) / instances));
        }
    }

    @Test
    void traffic() throws Exception {
        try (TestRedis redis = new TestRedis(folder);
                TestProxy proxy = new TestProxy(redis.port());
                AppProcess writer = new AppProcess("redis", folder, "-Dquarkus.redis.hosts=" + redis.url());
                AppProcess bystander =
                        new AppProcess("redis", folder, "-Dquarkus.redis.hosts=redis://127.0.0.1:" + proxy.port())) {
            writer.ready();
            assertThat(visitor.get(bystander.ready(), "/ping").status()).isEqualTo(200);

            // An instance's first turn is always announced.
            reportTraffic(
                    "2,000 new instances on the other node",
                    proxy,
                    () -> repeat(2000, i -> shelve(writer, "shelf-" + i)));
            reportTraffic(
                    "1,000 requests that join nothing",
                    proxy,
                    () -> repeat(
                            1000,
                            i -> assertThat(visitor.get(bystander, "/ping").status())
                                    .isEqualTo(200)));
            reportTraffic("one request that joins", proxy, () -> visitor.read(bystander, "shelves/shelf-0"));
        }
    }

    private static void reportTraffic(String during, TestProxy proxy, Runnable work) {
        long start = System.nanoTime();
        String traffic = proxy.record(work);
        report(JsonObject.of(
                "during",
                during,
                "millis",
                (System.nanoTime() - start) / 1_000_000,
                "bytes",
                traffic.length(),
                "namesOfInstances",
                traffic.split("cerebral:instance", -1).length - 1));
    }

    private void shelve(AppProcess node, String id) {
        assertThat(visitor.signal(node, "library.shelved", id)).isEqualTo(200);
    }

    private long heapOf(AppProcess node) {
        return Long.parseLong(visitor.get(node, "/vitals/heap").body());
    }

    private static void repeat(int times, IntConsumer request) {
        CompletableFuture.allOf(IntStream.range(0, CLIENTS)
                        .mapToObj(client -> CompletableFuture.runAsync(
                                () -> IntStream.iterate(client, i -> i < times, i -> i + CLIENTS)
                                        .forEach(request),
                                task -> new Thread(task).start()))
                        .toArray(CompletableFuture<?>[]::new))
                .join();
    }

    private static void report(JsonObject figures) {
        System.out.println(figures.encode());
    }
}
