package io.quarkiverse.cerebral.processes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One process with the memory store and a heap of 256 MB. */
class FloodTest {

    private static final int VISITORS = 100_000;
    private static final int CONNECTIONS = 4;
    private static final long MEGABYTE = 1 << 20;
    private static final String JSON = "application/json";

    @TempDir
    static Path folder;

    private static AppProcess node;

    private record Bad(String type, String body) {}

    @BeforeAll
    static void start() {
        node = new AppProcess(
                        "memory",
                        folder,
                        "-Dquarkus.cerebral.session.idle-timeout=15s",
                        "-Dquarkus.cerebral.live.connect-timeout=3s")
                .ready();
    }

    @AfterAll
    static void stop() {
        node.close();
    }

    @Test
    void aProductionBuildHasNoDebugger() throws IOException {
        for (String path : List.of(
                "/q/dev-ui/",
                "/q/dev-ui/quarkus-cerebral/executions",
                "/q/dev-ui/json-rpc-ws",
                "/q/dev-mcp",
                "/cerebral/dev/overlay.js",
                "/cerebral/dev/page")) {
            assertThat(new HttpVisitor().get(node, path).status()).as(path).isEqualTo(404);
        }
        assertThat(new HttpVisitor().get(node, "/vitals/recording").body()).isEqualTo("false");
        assertThat(new HttpVisitor().get(node, "/desk").body())
                .contains("data-cerebral-page")
                .doesNotContain("data-dev");
        try (Stream<Path> jars = Files.list(Path.of("target", "memory", "lib", "main"))) {
            assertThat(jars.map(jar -> jar.getFileName().toString()))
                    .filteredOn(name -> name.contains("quarkus-cerebral"))
                    .singleElement()
                    .asString()
                    .doesNotContain("-dev");
        }
    }

    @Test
    void aCrowdAndBadInputLeaveItServingAndMemoryReturns() throws Exception {
        HttpVisitor regular = new HttpVisitor();
        assertThat(regular.signal(node, "notes.recorded", "mine")).isEqualTo(200);
        assertThat(regular.get(node, "/desk").status()).isEqualTo(200);
        long before = heap();

        Map<Integer, Integer> statuses = new ConcurrentHashMap<>();
        ExecutorService threads = Executors.newFixedThreadPool(CONNECTIONS + 1);
        List<Future<?>> crowd = new ArrayList<>();
        for (int i = 0; i < CONNECTIONS; i++) {
            crowd.add(threads.submit(() -> arrive(VISITORS / CONNECTIONS, statuses)));
        }
        crowd.add(threads.submit(FloodTest::misbehave));
        threads.shutdown();
        do {
            assertThat(regular.read(node, "notes")).containsExactly("mine");
        } while (!threads.awaitTermination(500, TimeUnit.MILLISECONDS));
        for (Future<?> part : crowd) {
            part.get();
        }

        assertThat(statuses).containsOnlyKeys(200);
        assertThat(regular.read(node, "ledger")).isEmpty();
        assertThat(heap()).as("the crowd did take memory").isGreaterThan(before + 15 * MEGABYTE);
        await().atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofSeconds(2))
                .untilAsserted(() -> assertThat(heap()).isLessThan(before + 10 * MEGABYTE));
        assertThat(node.process().output()).doesNotContain("ERROR");
    }

    private static long heap() {
        return Long.parseLong(new HttpVisitor().get(node, "/vitals/heap").body());
    }

    /** Each request is a new visitor who writes to a session; one in twenty also opens a page and never connects. */
    private static Void arrive(int count, Map<Integer, Integer> statuses) throws IOException {
        String body = "{\"id\":\"" + "x".repeat(200) + "\"}";
        byte[] write = ("POST /cerebral/signals/notes.recorded HTTP/1.1\r\nHost: a\r\nContent-Type: " + JSON
                        + "\r\nContent-Length: " + body.length() + "\r\n\r\n" + body)
                .getBytes(UTF_8);
        byte[] page = "GET /desk HTTP/1.1\r\nHost: a\r\n\r\n".getBytes(UTF_8);
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), node.port())) {
            socket.setSoTimeout(60_000);
            BufferedReader answers = new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
            for (int i = 0; i < count; i++) {
                for (byte[] request : i % 20 == 0 ? List.of(write, page) : List.of(write)) {
                    socket.getOutputStream().write(request);
                    statuses.merge(statusOf(answers), 1, Integer::sum);
                }
            }
        }
        return null;
    }

    private static int statusOf(BufferedReader answers) throws IOException {
        int status = Integer.parseInt(answers.readLine().substring(9, 12));
        long length = 0;
        for (String header = answers.readLine(); !header.isEmpty(); header = answers.readLine()) {
            length = header.startsWith("content-length: ") ? Long.parseLong(header.substring(16)) : length;
        }
        assertThat(answers.skip(length)).isEqualTo(length);
        return status;
    }

    private static void misbehave() {
        List<Bad> bodies = List.of(
                new Bad(JSON, "{\"id\":\"" + "x".repeat(3_000_000) + "\"}"),
                new Bad(JSON, "{\"id\":" + "[".repeat(200_000)),
                new Bad(JSON, "{\"id\":[" + "0,".repeat(300_000) + "0]}"),
                new Bad(JSON, "{\"id\":1e999999999}"),
                new Bad(JSON, "{\"id\":" + "9".repeat(500_000) + "}"),
                new Bad(JSON, "{\"id\":\"cut off"),
                new Bad(JSON + ";charset=nonsense", "{}"),
                new Bad("application/x-www-form-urlencoded", "id" + "[a]".repeat(100_000) + "=1"),
                new Bad(
                        "multipart/form-data; boundary=b",
                        "--b\r\nContent-Disposition: form-data; name=\"id\"\r\n\r\n" + "x".repeat(3_000_000)),
                new Bad("multipart/form-data", "no boundary"));
        for (int round = 0; round < 40; round++) {
            for (Bad bad : bodies) {
                HttpVisitor.Reply reply = new HttpVisitor()
                        .post(node, "ledger.recorded", bad.type(), bad.body().getBytes(UTF_8));
                // The server may hang up on a body that it has refused, before the client has read why.
                boolean hungUp =
                        reply.status() == HttpVisitor.UNANSWERED && bad.body().length() > 100_000;
                assertThat(hungUp || reply.status() / 100 == 4)
                        .as("%.40s got %s", bad.body(), reply)
                        .isTrue();
            }
        }
    }
}
