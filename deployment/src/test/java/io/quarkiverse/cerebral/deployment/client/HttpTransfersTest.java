package io.quarkiverse.cerebral.deployment.client;

import static io.quarkiverse.cerebral.deployment.client.Upstream.answer;
import static io.quarkiverse.cerebral.deployment.client.Upstream.json;
import static io.quarkiverse.cerebral.deployment.client.Upstream.never;
import static io.quarkiverse.cerebral.http.HttpOptions.options;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.http.HttpOptions;
import io.quarkiverse.cerebral.http.HttpProviderError;
import io.quarkiverse.cerebral.http.HttpResponse;
import io.quarkus.test.QuarkusUnitTest;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Handler;
import io.vertx.core.buffer.Buffer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Aborts, deadlines, retries and files, on a pool so small that one leaked connection shows. */
class HttpTransfersTest extends UpstreamFixture {

    @RegisterExtension
    static final QuarkusUnitTest APP = application()
            .overrideConfigKey("quarkus.rest-client.cerebral.connection-pool-size", "3")
            .overrideConfigKey("quarkus.rest-client.read-timeout", "20")
            .overrideConfigKey("quarkus.cerebral.http.retry-delay", "5ms");

    private static final byte[] LARGE = new byte[3_000_000];

    static {
        new Random(1).nextBytes(LARGE);
    }

    private static HttpOptions timeout(long millis) {
        return options().timeout(Duration.ofMillis(millis));
    }

    /** Three requests that are answered only when all have arrived. */
    private void assertWholePoolIsFree() {
        List<Runnable> waiting = new CopyOnWriteArrayList<>();
        upstream.on("/together", response -> {
            waiting.add(response::end);
            if (waiting.size() == 3) {
                waiting.forEach(Runnable::run);
            }
        });
        Uni<HttpResponse> call = http.get("/together");
        assertThat(result(Uni.join().all(call, call, call).andFailFast())).hasSize(3);
    }

    @Test
    void abortClosesEveryMatchingRequestAndNoOther() {
        upstream.on("/search", never());
        List<Runnable> held = new CopyOnWriteArrayList<>();
        upstream.on("/books", response -> held.add(() -> response.end("kept")));
        Uni<HttpResponse> first = started(http.get("/search"));
        Uni<HttpResponse> second = started(http.get("/search"));
        upstream.awaitRequest(2);
        Uni<HttpResponse> other = started(http.get("/books"));
        await().until(() -> !held.isEmpty());

        http.abort("^/search");

        assertThat(error(first).type()).isEqualTo(HttpProviderError.Type.ABORT);
        assertThat(error(second)).hasMessage("GET " + upstream.url() + "/search was aborted.");
        upstream.seen.get(0).awaitClosed();
        upstream.seen.get(1).awaitClosed();
        held.get(0).run();
        assertThat(result(other).result()).isEqualTo("kept");
        assertThatThrownBy(() -> http.abort("(")).hasMessageContaining("RE2 syntax: missing closing )");
    }

    @Test
    void cancellingTheSubscriptionClosesTheRequest() {
        upstream.on("/slow", never());
        var subscription = http.get("/slow").subscribe().with(response -> {});
        Upstream.Seen request = upstream.awaitRequest(1);

        subscription.cancel();

        request.awaitClosed();
    }

    @Test
    void theDeadlineStopsAnAnswerThatKeepsDripping() {
        upstream.on("/drip", response -> {
            long timer = vertx.setPeriodic(5, id -> response.write("x"));
            response.setChunked(true).endHandler(ignored -> vertx.cancelTimer(timer));
        });

        HttpProviderError error = error(http.get("/drip", null, timeout(300)));

        assertThat(error.type()).isEqualTo(HttpProviderError.Type.TIMEOUT);
        assertThat(error).hasMessageContaining("/drip took longer than 300 ms");
        upstream.seen.forEach(Upstream.Seen::awaitClosed);
    }

    @Test
    void aCallCanBeGivenMoreTimeOrNoLimit() {
        upstream.on("/slow", response -> vertx.setTimer(100, id -> response.end("late")));
        http.updateOptions(timeout(1));

        assertThat(error(http.get("/slow")).type()).isEqualTo(HttpProviderError.Type.TIMEOUT);
        assertThat(result(http.get("/slow", null, timeout(60_000))).result()).isEqualTo("late");
        assertThat(result(http.get("/slow", null, timeout(0))).result()).isEqualTo("late");
    }

    @Test
    void aThousandCallsStoppedAtRandomMomentsLeakNothingAndHarmNoOther() throws IOException {
        Random random = new Random(5);
        FileValue file = file("a", "text/plain", new byte[200_000]);
        Path downloads = Files.createDirectory(directory.resolve("downloads"));
        upstream.onHeaders("/quick", request -> request.response().end("quick"));
        upstream.onHeaders("/silent", request -> {});
        upstream.onHeaders(
                "/partial", request -> request.response().setChunked(true).write("x"));
        upstream.onHeaders("/large", request -> request.response().end(Buffer.buffer(new byte[200_000])));
        List<String> paths = List.of("/quick", "/silent", "/partial", "/large");
        List<Object> outcomes = new ArrayList<>();

        for (int round = 0; round < 200; round++) {
            List<Uni<?>> calls = new ArrayList<>();
            for (int i = 0; i < 5; i++) {
                String url = paths.get(random.nextInt(paths.size())) + "?victim";
                HttpOptions options = timeout(random.nextBoolean() ? 0 : 1 + random.nextInt(6));
                calls.add(started(
                        switch (random.nextInt(4)) {
                            case 0 -> http.uploadFile(url, file, options);
                            case 1 -> http.get(url, null, options.saveTo(downloads));
                            default -> http.get(url, null, options);
                        }));
            }
            Uni<HttpResponse> bystander = started(http.get("/quick"));
            LockSupport.parkNanos(random.nextInt(6_000_000));
            http.abort("victim");
            for (Uni<?> call : calls) {
                outcomes.add(result(call.<Object>replaceWith("done")
                        .onFailure(HttpProviderError.class)
                        .recoverWithItem(HttpProviderError::type)));
            }
            assertThat(result(bystander).result()).isEqualTo("quick");
        }

        assertThat(outcomes).hasSize(1000).contains(HttpProviderError.Type.ABORT, HttpProviderError.Type.TIMEOUT);
        assertWholePoolIsFree();
        await().untilAsserted(() -> assertThat(downloads).isDirectoryNotContaining("glob:**.part"));
    }

    @Test
    void anAnswerIsWholeWhenItOvertakesTheTasksOfABusyEventLoop() {
        upstream.on("/pieces", response -> {
            response.setChunked(true).write("first ");
            response.end("second");
        });
        HttpOptions options = options().baseUrl(upstream.url());
        Context loop = vertx.getOrCreateContext();
        AtomicBoolean busy = new AtomicBoolean(true);
        // Netty looks for input between tasks, so with this many waiting an answer is read before a new task runs.
        Handler<Void> chore = new Handler<>() {
            @Override
            public void handle(Void ignored) {
                LockSupport.parkNanos(10_000);
                if (busy.get()) {
                    loop.runOnContext(this);
                }
            }
        };
        try {
            for (int i = 0; i < 500; i++) {
                loop.runOnContext(chore);
            }
            for (int i = 0; i < 5; i++) {
                assertThat(result(http.get("/pieces", null, options)).result()).isEqualTo("first second");
            }
        } finally {
            busy.set(false);
        }
    }

    @Test
    void idempotentRequestsAreRetriedOnlyWhenAsked() {
        upstream.on(
                "/flaky",
                response -> json(upstream.seen.size() % 3 == 0 ? 200 : 503, "1").accept(response));
        upstream.on("/gone", json(404, "1"));
        HttpOptions twice = options().retries(2);

        assertThat(result(http.put("/flaky", List.of(1), twice)).status()).isEqualTo(200);
        assertThat(upstream.seen).extracting(Upstream.Seen::text).containsExactly("[1]", "[1]", "[1]");
        assertThat(error(http.get("/flaky")).response().status()).isEqualTo(503);
        assertThat(error(http.post("/flaky", null, twice)).response().status()).isEqualTo(503);
        assertThat(error(http.get("/gone", null, twice)).response().status()).isEqualTo(404);
        assertThat(upstream.seen).hasSize(6);
    }

    @Test
    void aFailedConnectionIsRetriedAsOftenAsAllowed() {
        upstream.on("/drop", response -> response.reset());

        assertThat(error(http.get("/drop", null, options().retries(2)))
                        .response()
                        .status())
                .isZero();
        assertThat(upstream.seen).hasSize(3);
    }

    @Test
    void retryAfterIsWaitedForUnlessItPassesTheDeadline() {
        List<Long> arrivals = new CopyOnWriteArrayList<>();
        upstream.on("/busy", response -> {
            arrivals.add(System.nanoTime());
            response.setStatusCode(arrivals.size() == 1 ? 429 : 200)
                    .putHeader("Retry-After", "1")
                    .end();
        });
        upstream.on(
                "/closed",
                response -> response.setStatusCode(503)
                        .putHeader("Retry-After", "25")
                        .end());

        result(http.get("/busy", null, options().retries(1)));

        assertThat(Duration.ofNanos(arrivals.get(1) - arrivals.get(0))).isGreaterThanOrEqualTo(Duration.ofSeconds(1));
        assertThat(error(http.get("/closed", null, timeout(20_000).retries(1)))
                        .response()
                        .status())
                .isEqualTo(503);
        assertThat(upstream.seen).hasSize(3);
    }

    @Test
    void anUploadIsARequestLikeAnyOther() throws IOException {
        FileValue file = file("a\"\r\n.txt", "text/plain\r\nX: 1", "line".getBytes(UTF_8));
        http.updateOptions(options().header("Authorization", "Token a"));
        upstream.on("/upload", response -> response.putHeader("X-Id", "7").end("stored"));

        HttpResponse response = result(http.uploadFile(
                "/upload", file, options().data(map("meta", Map.of("tags", List.of("a")), "none", null))));

        assertThat(response.result()).isEqualTo("stored");
        assertThat(response.headers()).containsEntry("x-id", "7");
        assertThat(upstream.last().header("Authorization")).isEqualTo("Token a");
        String boundary = upstream.last().header("Content-Type").replace("multipart/form-data; boundary=", "");
        assertThat(upstream.last().text().replace(boundary, "B").replace("\r\n", "\n"))
                .isEqualTo("""
                --B
                Content-Disposition: form-data; name="files"; filename="a%22%0D%0A.txt"
                Content-Type: application/octet-stream

                line
                --B
                Content-Disposition: form-data; name="meta"

                {"tags":["a"]}
                --B--
                """);
    }

    @Test
    void aRefusedUploadHasTheErrorOfAnyRequestEvenBeforeItsEnd() throws IOException {
        FileValue file = file("a", "text/plain", LARGE);
        upstream.onHeaders(
                "/upload",
                request -> json(400, "{\"field\":\"files\"}")
                        .accept(request.pause().response().putHeader("X-Id", "7")));

        for (int i = 0; i < 4; i++) {
            HttpProviderError error = error(http.uploadFile("/upload", List.of(file, file, file, file, file)));

            assertThat(error.type()).isEqualTo(HttpProviderError.Type.HTTP);
            assertThat(error.response().status()).isEqualTo(400);
            assertThat(error.response().headers()).containsEntry("x-id", "7");
            assertThat(error.response().result()).isEqualTo(Map.of("field", "files"));
        }
        assertWholePoolIsFree();
    }

    @Test
    void anUploadTimesOutAndCanBeAborted() throws IOException {
        FileValue file = file("a", "text/plain", new byte[1]);
        upstream.on("/upload", never());
        Uni<HttpResponse> aborted = started(http.uploadFile("/upload", file));
        Upstream.Seen request = upstream.awaitRequest(1);

        http.abort("upload");
        http.updateOptions(timeout(50));

        assertThat(error(aborted).type()).isEqualTo(HttpProviderError.Type.ABORT);
        request.awaitClosed();
        assertThat(error(http.uploadFile("/upload", file)).type()).isEqualTo(HttpProviderError.Type.TIMEOUT);
    }

    @Test
    void onlyAFileValueIsUploadedAndOnlyAPathIsSavedTo() throws IOException {
        FileValue file = file("a", "text/plain", new byte[1]);

        assertRefused(
                http.uploadFile("/a", file.path().toString()), "Only a file value can be uploaded, but this is a text");
        assertRefused(
                http.uploadFile("/a", List.of(file, Map.of("path", file.path().toString()))), "this is an object");
        assertRefused(http.post("/a", Map.of("file", file)), "The body cannot hold a file. Use uploadFile");
        assertRefused(
                http.get("/a", null, HttpOptions.of(Map.of("saveTo", file.path().toString()))),
                "The option saveTo must be a java.nio.file.Path, but is a text");
    }

    @Test
    void aFileThatChangedIsNotSentAsIfItWereWhole() throws IOException {
        FileValue file = file("a", "text/plain", new byte[10]);
        Files.write(file.path(), new byte[11]);
        assertThat(error(http.put("/a", file))).hasMessageContaining("its size has changed");

        Files.delete(file.path());
        assertThat(error(http.uploadFile("/a", file))).hasMessageContaining("Cannot upload " + file.path());
        assertThat(upstream.seen).isEmpty();
        assertWholePoolIsFree();
    }

    @Test
    void progressRisesInWholeStepsToAHundredBothWays() throws IOException {
        List<Integer> up = new CopyOnWriteArrayList<>();
        List<Integer> down = new CopyOnWriteArrayList<>();
        upstream.on("/file", answer(200, "image/png", Buffer.buffer(LARGE)));

        result(http.put("/file", file("a", "image/gif", LARGE), options().onProgress(up::add)));
        assertThat(upstream.last().body().getBytes()).isEqualTo(LARGE);
        assertThat(upstream.last().header("Content-Type")).isEqualTo("image/gif");
        result(http.get("/file", null, options().onProgress(down::add)));

        for (List<Integer> seen : List.of(up, down)) {
            assertThat(seen)
                    .isSorted()
                    .doesNotHaveDuplicates()
                    .hasSizeGreaterThan(20)
                    .endsWith(100);
        }
    }

    @Test
    void aProgressListenerThatThrowsFailsTheCall() {
        HttpOptions options = options().onProgress(percent -> {
            throw new IllegalStateException("no more");
        });

        assertThatThrownBy(() -> result(http.get("/a", null, options))).hasMessage("no more");
    }

    @Test
    void aDownloadIsSavedUnpackedToAFileOrIntoADirectory() throws IOException {
        upstream.on("/plain", answer(200, "image/png", Buffer.buffer(LARGE)));
        upstream.on(
                "/packed",
                response -> response.putHeader("Content-Encoding", "gzip").end(gzip(LARGE)));
        upstream.on("/empty", response -> response.end());
        Path target = Files.writeString(directory.resolve("a.png"), "old");

        FileValue named =
                result(http.get("/plain", null, options().saveTo(target))).result(FileValue.class);
        FileValue fresh =
                result(http.get("/packed", null, options().saveTo(directory))).result(FileValue.class);
        FileValue empty =
                result(http.get("/empty", null, options().saveTo(directory))).result(FileValue.class);

        assertThat(List.of(named.name(), named.type(), named.size())).containsExactly("a.png", "image/png", 3_000_000L);
        assertThat(target).hasBinaryContent(LARGE);
        assertThat(fresh.path()).hasBinaryContent(LARGE);
        assertThat(empty.path()).isEmptyFile();
        assertThat(filesInDirectory()).containsExactlyInAnyOrder(target, fresh.path(), empty.path());
    }

    @Test
    void aFailedDownloadLeavesTheDestinationAsItWas() throws IOException {
        Path target = Files.writeString(directory.resolve("a.png"), "old");
        AtomicBoolean begun = new AtomicBoolean();
        HttpOptions save = options().saveTo(target);
        upstream.on("/missing", json(404, "\"gone\""));
        upstream.on(
                "/zeros",
                response -> response.putHeader("Content-Encoding", "gzip").end(gzip(new byte[100_000])));
        upstream.on(
                "/half", response -> response.putHeader("Content-Length", "2").write("x"));

        assertThat(error(http.get("/missing", null, save)).response().result()).isEqualTo("gone");
        assertThat(error(http.get("/zeros", null, save.maxSize(50_000)))).hasMessageContaining("more than 50000 bytes");
        assertThat(error(http.get("/a", null, options().saveTo(directory.resolve("no/such")))))
                .hasMessageContaining("could not be saved to " + directory.resolve("no/such"));
        Uni<HttpResponse> half = started(http.get("/half", null, save.onProgress(percent -> begun.set(true))));
        await().untilTrue(begun);
        http.abort("half");

        assertThat(error(half).type()).isEqualTo(HttpProviderError.Type.ABORT);
        await().untilAsserted(() -> assertThat(filesInDirectory()).containsExactly(target));
        assertThat(target).hasContent("old");
    }
}
