package io.quarkiverse.cerebral.deployment.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkiverse.cerebral.support.TestProcess;
import io.quarkiverse.cerebral.support.TestRedis;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.test.common.http.TestHTTPResource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The store on a named client with a pool of one, over TLS with a client certificate and a password. */
@EnabledIf(
        value = "io.quarkiverse.cerebral.support.TestRedis#canServeTls",
        disabledReason = "needs redis-server and openssl")
class RedisInQuarkusTest {

    private static final Path FOLDER = Path.of("target", "redis-tls").toAbsolutePath();
    private static final String CERTIFICATE = FOLDER.resolve("cert.pem").toString();
    private static final String KEY = FOLDER.resolve("key.pem").toString();
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    /** This class is loaded twice, for the build and for the tests. */
    private static final String PORT = (String) System.getProperties()
            .computeIfAbsent("test.redis.tls-port", key -> String.valueOf(TestProcess.freePort()));

    @RegisterExtension
    static final QuarkusUnitTest APP = new QuarkusUnitTest()
            .setBeforeAllCustomizer(RedisInQuarkusTest::makeCertificate)
            .withApplicationRoot(jar -> jar.addClass(RedisApp.class)
                    .addAsResource(new StringAsset("{state:cart.count}/{state:stock.count}"), "templates/plain.html")
                    .addAsResource(
                            new StringAsset("<html><body>{#connect}{state:cart.count}{/connect}</body></html>"),
                            "templates/live.html"))
            .overrideConfigKey("quarkus.cerebral.store", "redis")
            .overrideConfigKey("quarkus.cerebral.redis.client-name", "state")
            .overrideConfigKey("quarkus.cerebral.redis.timeout", "10s")
            .overrideConfigKey("quarkus.redis.state.hosts", "rediss://127.0.0.1:" + PORT)
            .overrideConfigKey("quarkus.redis.state.password", "sesame")
            .overrideConfigKey("quarkus.redis.state.max-pool-size", "1")
            .overrideConfigKey("quarkus.redis.state.tls-configuration-name", "redis")
            .overrideConfigKey("quarkus.tls.redis.hostname-verification-algorithm", "HTTPS")
            .overrideConfigKey("quarkus.tls.redis.trust-store.pem.certs", CERTIFICATE)
            .overrideConfigKey("quarkus.tls.redis.key-store.pem.client.cert", CERTIFICATE)
            .overrideConfigKey("quarkus.tls.redis.key-store.pem.client.key", KEY);

    private static TestRedis redis;

    @TestHTTPResource
    URI root;

    private String cookie = "none=";

    private static void makeCertificate() {
        try {
            Files.createDirectories(FOLDER);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        List<String> command = List.of(
                "openssl",
                "req",
                "-x509",
                "-newkey",
                "rsa:2048",
                "-nodes",
                "-subj",
                "/CN=redis",
                "-addext",
                "subjectAltName=IP:127.0.0.1",
                "-keyout",
                KEY,
                "-out",
                CERTIFICATE);
        try (TestProcess openssl = new TestProcess(command, FOLDER.resolve("openssl.log"))) {
            openssl.awaitExit();
        }
    }

    @BeforeAll
    static void startRedis() throws IOException {
        redis = new TestRedis(
                Files.createTempDirectory(FOLDER, "data"),
                "--tls-port",
                PORT,
                "--tls-cert-file",
                CERTIFICATE,
                "--tls-key-file",
                KEY,
                "--tls-ca-cert-file",
                CERTIFICATE,
                "--requirepass",
                "sesame",
                "--appendonly",
                "yes",
                "--appendfsync",
                "always");
    }

    @AfterAll
    static void stopRedis() {
        redis.close();
    }

    @BeforeEach
    void fillACart() {
        awaitStore();
        assertThat(post("/cerebral/signals/cart.counted").statusCode()).isEqualTo(200);
    }

    @Test
    void theStoreLeavesTheClientsPoolToTheApplication() {
        assertThat(get("/other/redis").body()).isEqualTo("PONG");
        assertThat(get("/rest").body()).isEqualTo("1");
        assertThat(get("/rest/template").body()).isEqualTo("1/0");
    }

    @Test
    void aResourceThatUsesNoStateDoesNotWaitForASilentRedis() {
        redis.process().pause();
        var reading = HTTP.sendAsync(request("/rest").build(), HttpResponse.BodyHandlers.ofString());
        try {
            assertThat(get("/other").body()).isEqualTo("hello");
            assertThat(reading).isNotDone();
        } finally {
            redis.process().resume();
        }
        assertThat(reading.join().body()).isEqualTo("1");
    }

    @Test
    void whateverReadsStateWhileRedisIsDownAnswers503() {
        redis.process().close();
        try {
            for (String path : List.of("/plain", "/live", "/rest", "/rest/template")) {
                HttpResponse<String> response = get(path);
                assertThat(response.statusCode()).as(path).isEqualTo(503);
                assertThat(response.headers().firstValue("Retry-After")).hasValue("1");
                assertThat(response.body()).contains("The state that this needs is unavailable");
            }
        } finally {
            redis.restart();
        }
    }

    @Test
    void anEndOfSessionThatRedisHasNotConfirmedIsToldAndKeepsTheCookie() {
        String before = cookie;
        redis.process().close();
        try {
            assertThat(post("/cerebral/signals/pages.left").statusCode()).isEqualTo(503);
            HttpResponse<String> rest = post("/rest/left");
            assertThat(rest.statusCode()).isEqualTo(503);
            assertThat(rest.body()).isEqualTo("Redis did not confirm the end of the session. Try again.");
            assertThat(rest.headers().firstValue("Location")).isEmpty();
            assertThat(cookie).isEqualTo(before);
        } finally {
            redis.restart();
        }
        await().atMost(Duration.ofMinutes(1)).until(() -> get("/rest").body().equals("0"));
    }

    @Test
    void anEndOfSessionThatWasAnsweredHasHappened() {
        for (String path : List.of("/cerebral/signals/pages.left", "/rest/left")) {
            post("/cerebral/signals/cart.counted");
            String old = cookie;

            assertThat(post(path).statusCode()).isIn(200, 303);

            assertThat(cookie).isEqualTo("cerebral-session=");
            cookie = old;
            assertThat(get("/rest").body()).isEqualTo("0");
        }
    }

    private void awaitStore() {
        await().atMost(Duration.ofMinutes(1)).until(() -> get("/plain").statusCode() == 200);
    }

    private HttpResponse<String> get(String path) {
        return send(request(path));
    }

    private HttpResponse<String> post(String path) {
        return send(request(path)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString("{}")));
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(root.resolve(path))
                .header("Cookie", cookie)
                .timeout(Duration.ofMinutes(1));
    }

    private HttpResponse<String> send(HttpRequest.Builder request) {
        HttpResponse<String> response = HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
        response.headers().firstValue("Set-Cookie").ifPresent(set -> cookie = set.split(";", 2)[0]);
        return response;
    }
}
