package io.quarkiverse.cerebral.deployment.client;

import static io.quarkiverse.cerebral.http.HttpOptions.options;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.http.Http;
import io.quarkiverse.cerebral.http.HttpOptions;
import io.quarkus.runtime.QuarkusApplication;
import io.quarkus.runtime.annotations.QuarkusMain;
import io.quarkus.test.QuarkusProdModeTest;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import jakarta.enterprise.context.control.ActivateRequestContext;
import jakarta.inject.Inject;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Files larger than the heap pass both ways, in a process of its own. */
class HttpLargeFilesTest {

    @RegisterExtension
    static final QuarkusProdModeTest APP = new QuarkusProdModeTest()
            .withApplicationRoot(root -> root.addClasses(Transfer.class, Upstream.class))
            .overrideConfigKey("quarkus.http.host-enabled", "false")
            .overrideConfigKey("quarkus.otel.sdk.disabled", "true")
            .setJVMArgs(List.of("-Xmx128m", "-XX:+ExitOnOutOfMemoryError", "-XX:TieredStopAtLevel=1"))
            .setExpectExit(true)
            .setRun(true);

    @Test
    void twoHundredMegabytesPassEachWay() {
        assertThat(APP.getStartupConsoleOutput())
                .contains("download: whole=true steps=100", "upload: whole=true steps=100 heldBack=true");
        assertThat(APP.getExitCode()).isZero();
    }

    @QuarkusMain
    public static class Transfer implements QuarkusApplication {

        private static final long SIZE = 200L << 20;

        @Inject
        Http http;

        @Inject
        Vertx vertx;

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
            } finally {
                Files.delete(original);
                Files.delete(copy);
            }
            return 0;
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
