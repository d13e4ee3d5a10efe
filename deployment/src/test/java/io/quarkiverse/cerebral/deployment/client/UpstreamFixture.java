package io.quarkiverse.cerebral.deployment.client;

import static io.quarkiverse.cerebral.http.HttpOptions.options;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.aayushatharva.brotli4j.Brotli4jLoader;
import com.aayushatharva.brotli4j.encoder.Encoder;
import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.http.Http;
import io.quarkiverse.cerebral.http.HttpProviderError;
import io.quarkus.arc.Arc;
import io.quarkus.test.QuarkusUnitTest;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a service of its own as the base URL of its request scope, and an empty directory. */
abstract class UpstreamFixture {

    @Inject
    Http http;

    @Inject
    Vertx vertx;

    Upstream upstream;
    Path directory;

    static QuarkusUnitTest application(Class<?>... classes) {
        return new QuarkusUnitTest()
                .withApplicationRoot(root ->
                        root.addClasses(Upstream.class, UpstreamFixture.class).addClasses(classes));
    }

    @BeforeEach
    void startUpstream() throws IOException {
        Arc.container().requestContext().activate();
        upstream = new Upstream(vertx);
        directory = Files.createTempDirectory("cerebral-http");
        http.updateOptions(options().baseUrl(upstream.url()));
    }

    @AfterEach
    void stopUpstream() throws IOException {
        Arc.container().requestContext().terminate();
        upstream.close();
        try (Stream<Path> paths = Files.walk(directory)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
        }
    }

    static <T> T result(Uni<T> call) {
        return call.await().atMost(Upstream.PATIENCE);
    }

    static HttpProviderError error(Uni<?> call) {
        Throwable thrown = catchThrowable(() -> result(call));
        assertThat(thrown).isInstanceOf(HttpProviderError.class);
        return (HttpProviderError) thrown;
    }

    /** Starts a call now, for waiting on later. */
    static <T> Uni<T> started(Uni<T> call) {
        return Uni.createFrom().completionStage(call.subscribeAsCompletionStage());
    }

    void assertRefused(Uni<?> call, String message) {
        int before = upstream.seen.size();
        assertThat(catchThrowable(() -> result(call)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
        assertThat(upstream.seen).hasSize(before);
    }

    FileValue file(String name, String type, byte[] content) throws IOException {
        return FileValue.of(Files.write(Files.createTempFile(directory, "upload", ""), content), name, type);
    }

    List<Path> filesInDirectory() throws IOException {
        try (Stream<Path> paths = Files.list(directory)) {
            return paths.toList();
        }
    }

    /** A map that keeps its order and takes nulls. */
    static Map<String, Object> map(Object... keysAndValues) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            map.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return map;
    }

    static byte[] brotli(byte[] content) throws IOException {
        Brotli4jLoader.ensureAvailability();
        return Encoder.compress(content);
    }

    static byte[] deflate(byte[] content, boolean withoutHeader) throws IOException {
        return new DeflaterInputStream(new ByteArrayInputStream(content), new Deflater(6, withoutHeader))
                .readAllBytes();
    }

    static Buffer gzip(byte[] content) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Buffer.buffer(packed.toByteArray());
    }
}
