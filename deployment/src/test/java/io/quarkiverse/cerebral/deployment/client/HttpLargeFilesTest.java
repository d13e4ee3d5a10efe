package io.quarkiverse.cerebral.deployment.client;

import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.http.HttpOperators.httpGet;
import static io.quarkiverse.cerebral.http.HttpOperators.into;
import static io.quarkiverse.cerebral.http.HttpOptions.options;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Operators;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.http.Http;
import io.quarkiverse.cerebral.http.HttpOptions;
import io.quarkiverse.cerebral.runtime.memory.MemoryBudget;
import io.quarkiverse.cerebral.support.TestProcess;
import io.quarkus.runtime.QuarkusApplication;
import io.quarkus.runtime.annotations.QuarkusMain;
import io.quarkus.test.QuarkusProdModeTest;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.PoolOptions;
import jakarta.enterprise.context.control.ActivateRequestContext;
import jakarta.inject.Inject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.eclipse.microprofile.config.ConfigProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What needs a process of its own: a small heap, and a hosts file. The REST client logs, which must cost no memory. */
class HttpLargeFilesTest {

    @RegisterExtension
    static final QuarkusProdModeTest APP = new QuarkusProdModeTest()
            .withApplicationRoot(root -> root.addClasses(
                    Transfer.class, Upstream.class, CrowdModule.class, CrowdModule.Row.class, CrowdModule.Rows.class))
            .overrideConfigKey("quarkus.http.host", "127.0.0.1")
            .setRuntimeProperties(Map.of("quarkus.http.port", Integer.toString(TestProcess.freePort())))
            .overrideConfigKey("quarkus.rest-client.logging.scope", "request-response")
            .overrideConfigKey("quarkus.cerebral.bodies.max-wait", "2m")
            .overrideConfigKey("quarkus.cerebral.http.timeout", "5m")
            .overrideConfigKey("quarkus.otel.sdk.disabled", "true")
            .setJVMArgs(List.of(
                    "-Xmx128m",
                    "-XX:+ExitOnOutOfMemoryError",
                    "-XX:TieredStopAtLevel=1",
                    "-Djdk.net.hosts.file=" + hostsFile()))
            .setExpectExit(true)
            .setRun(true);

    @Test
    void twoHundredMegabytesPassEachWay() {
        assertThat(APP.getStartupConsoleOutput())
                .contains("download: whole=true steps=100", "upload: whole=true steps=100 heldBack=true");
        assertThat(APP.getExitCode()).isZero();
    }

    @Test
    void theLogShowsABodyInMemoryAndANoteForADownload() {
        assertThat(APP.getStartupConsoleOutput()).contains("Body:\n(saved to a file)", "Body:\n{\"ok\":true}");
    }

    @Test
    void aHostMayHaveAnUnderscore() {
        assertThat(APP.getStartupConsoleOutput()).containsPattern("underscore: my_service:\\d+ id=7");
    }

    @Test
    void largeBodiesAtOnceTakeTurns() {
        assertThat(APP.getStartupConsoleOutput())
                .contains("typed answers: [200]", "packed answers: [200]", "clients' bodies: [200]", "budget: free");
    }

    @Test
    void anAnswerThatNoHeapOfThisSizeCouldHoldIsA503() {
        assertThat(APP.getStartupConsoleOutput()).containsPattern("dense: 503 .*too much for the heap");
    }

    private static Path hostsFile() {
        try {
            Path hosts =
                    Files.writeString(Files.createTempFile("cerebral-hosts", ""), "127.0.0.1 my_service localhost\n");
            hosts.toFile().deleteOnExit();
            return hosts;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @CerebralModule("crowd")
    public static class CrowdModule {

        @Signal(exposed = true)
        Sequence fetched() {
            return sequence(httpGet(props("url")), Operators.delay(50));
        }

        public record Row(long id, String n) {}

        public record Rows(List<Row> rows) {}

        @InitialState
        Rows initial() {
            return new Rows(List.of());
        }

        @Signal(exposed = true)
        Sequence shown() {
            return sequence(into(moduleState(Rows::rows), httpGet(props("url"))));
        }

        @Signal(exposed = true)
        Sequence posted() {
            return sequence(Operators.delay(50));
        }
    }

    @QuarkusMain
    public static class Transfer implements QuarkusApplication {

        private static final long SIZE = 200L << 20;

        @Inject
        Http http;

        @Inject
        Vertx vertx;

        @Inject
        MemoryBudget budget;

        private final AtomicInteger steps = new AtomicInteger();
        private volatile boolean heldBack;

        @Override
        @ActivateRequestContext
        public int run(String... arguments) throws Exception {
            Path original = Files.createTempFile("cerebral-large", "");
            Path copy = Files.createTempFile("cerebral-large", "");
            try (Upstream upstream = new Upstream(vertx)) {
                fill(original);
                upstream.on("/down", response -> response.sendFile(original.toString()));
                upstream.onHeaders("/up", this::countAfterAPause);
                HttpOptions options = options()
                        .baseUrl(upstream.url())
                        .timeout(Duration.ofMinutes(5))
                        .onProgress(percent -> steps.incrementAndGet());

                FileValue file = http.get("/down", null, options.saveTo(copy))
                        .await()
                        .indefinitely()
                        .result(FileValue.class);
                System.out.println(
                        "download: whole=" + (Files.mismatch(original, copy) < 0) + " steps=" + steps.getAndSet(0));

                long received = http.uploadFile("/up", file, options)
                        .await()
                        .indefinitely()
                        .result(Long.class);
                boolean whole = received > SIZE && received < SIZE + 1000;
                System.out.println("upload: whole=" + whole + " steps=" + steps + " heldBack=" + heldBack);

                callUnderscoredHost(upstream);
                crowd(upstream);
            } finally {
                Files.delete(original);
                Files.delete(copy);
            }
            return 0;
        }

        private void callUnderscoredHost(Upstream upstream) {
            upstream.on(
                    "/login",
                    response -> Upstream.redirect(302, "/me").accept(response.putHeader("Set-Cookie", "id=7")));
            HttpOptions options = options().baseUrl(upstream.url().replace("127.0.0.1", "my_service"));
            http.get("/login", null, options.withCredentials(true)).await().indefinitely();
            System.out.println("underscore: " + upstream.last().header("Host") + " "
                    + upstream.last().header("Cookie"));
        }

        /** Each of these answers takes a quarter of the heap once it is parsed. */
        private void crowd(Upstream upstream) throws Exception {
            Path json = Files.createTempFile("cerebral-large", "");
            try {
                Files.writeString(json, "[" + "{\"id\":1234,\"n\":\"ab\"},".repeat(190_000) + "{}]");
                upstream.on(
                        "/json",
                        response -> response.putHeader("Content-Type", "application/json")
                                .sendFile(json.toString()));
                Buffer fetch = Buffer.buffer("{\"url\":\"" + upstream.url() + "/json\"}");
                System.out.println("typed answers: " + atOnce(4, "shown", fetch));

                ByteArrayOutputStream packed = new ByteArrayOutputStream();
                try (OutputStream out = new GZIPOutputStream(packed)) {
                    Files.copy(json, out);
                }
                upstream.on(
                        "/json",
                        response -> Upstream.answer(200, "application/json", Buffer.buffer(packed.toByteArray()))
                                .accept(response.putHeader("Content-Encoding", "gzip")));
                System.out.println("packed answers: " + atOnce(4, "fetched", fetch));

                upstream.on("/json", Upstream.json(200, "[" + "[[]],".repeat(1_000_000) + "0]"));
                System.out.println(
                        "dense: " + atOnce(1, "fetched", fetch).iterator().next());
            } finally {
                Files.delete(json);
            }
            Buffer props = Buffer.buffer("{\"a\":[" + "{\"b\":\"some twenty letters!\"},".repeat(24_000) + "0]}");
            System.out.println("clients' bodies: " + atOnce(40, "posted", props));
            for (int i = 0; i < 600 && budget.used() > 0; i++) {
                Thread.sleep(100);
            }
            System.out.println("budget: " + (budget.used() == 0 ? "free" : budget.used()));
        }

        /** The statuses, each with its body unless it is 200. */
        private Set<String> atOnce(int count, String signal, Buffer body) {
            int port = ConfigProvider.getConfig().getValue("quarkus.http.port", Integer.class);
            HttpClient client = vertx.createHttpClient(new PoolOptions().setHttp1MaxSize(count));
            List<Future<String>> answers = Stream.generate(() -> client.request(
                                    HttpMethod.POST, port, "127.0.0.1", "/cerebral/signals/crowd." + signal)
                            .compose(request -> request.putHeader("Content-Type", "application/json")
                                    .send(body)
                                    .compose(answer -> answer.body()
                                            .map(text -> answer.statusCode() == 200
                                                    ? "200"
                                                    : answer.statusCode() + " " + text))))
                    .limit(count)
                    .toList();
            List<String> statuses = Future.all(answers)
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join()
                    .list();
            client.close();
            return Set.copyOf(statuses);
        }

        private static void fill(Path file) throws Exception {
            byte[] block = new byte[1 << 20];
            new Random(1).nextBytes(block);
            try (OutputStream out = Files.newOutputStream(file)) {
                for (long written = 0; written < SIZE; written += block.length) {
                    block[0]++;
                    out.write(block);
                }
            }
        }

        private void countAfterAPause(HttpServerRequest request) {
            AtomicLong count = new AtomicLong();
            request.pause()
                    .handler(chunk -> count.addAndGet(chunk.length()))
                    .endHandler(ignored -> request.response().end(count.toString()));
            vertx.setTimer(1000, id -> {
                heldBack = steps.get() < 20;
                request.resume();
            });
        }
    }
}
