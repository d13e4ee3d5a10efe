package io.quarkiverse.cerebral.deployment.client;

import static io.quarkiverse.cerebral.deployment.client.Upstream.json;
import static io.quarkiverse.cerebral.deployment.client.Upstream.never;
import static io.quarkiverse.cerebral.deployment.client.Upstream.redirect;
import static io.quarkiverse.cerebral.http.HttpOptions.options;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Scope;
import io.quarkiverse.cerebral.http.HttpOptions;
import io.quarkiverse.cerebral.http.HttpProviderError;
import io.quarkiverse.cerebral.http.HttpResponse;
import io.quarkiverse.cerebral.support.TestProcess;
import io.quarkus.test.QuarkusUnitTest;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Handler;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.PfxOptions;
import jakarta.inject.Inject;
import jakarta.ws.rs.client.ClientRequestContext;
import jakarta.ws.rs.client.ClientRequestFilter;
import jakarta.ws.rs.client.ClientResponseContext;
import jakarta.ws.rs.client.ClientResponseFilter;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.Provider;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLHandshakeException;
import org.eclipse.microprofile.config.ConfigProvider;
import org.eclipse.microprofile.rest.client.ext.ResponseExceptionMapper;
import org.jboss.shrinkwrap.api.asset.ByteArrayAsset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What an application has set up for the REST client applies. This also pins the internals that the provider uses. */
class HttpRestClientTest extends UpstreamFixture {

    private static final String PASSWORD = "for-this-test";

    @RegisterExtension
    static final QuarkusUnitTest APP = new QuarkusUnitTest()
            .withApplicationRoot(root -> root.addClasses(Upstream.class, UpstreamFixture.class)
                    .addAsResource(new ByteArrayAsset(newCertificate()), "trusted.p12")
                    .addAsResource(new ByteArrayAsset(newCertificate()), "partner.p12"))
            .overrideConfigKey("quarkus.tls.trusted.trust-store.p12.path", "trusted.p12")
            .overrideConfigKey("quarkus.tls.trusted.trust-store.p12.password", PASSWORD)
            .overrideConfigKey("quarkus.tls.partner.trust-store.p12.path", "partner.p12")
            .overrideConfigKey("quarkus.tls.partner.trust-store.p12.password", PASSWORD)
            .overrideConfigKey("quarkus.rest-client.tls-configuration-name", "trusted")
            .overrideConfigKey("quarkus.cerebral.http.clients.partner.tls-configuration-name", "partner")
            .overrideConfigKey("quarkus.rest-client.alpn", "true")
            .overrideConfigKey("quarkus.rest-client.follow-redirects", "true")
            .overrideConfigKey("quarkus.proxy.host", "127.0.0.1")
            .overrideConfigKey("quarkus.proxy.port", Integer.toString(TestProcess.freePort()))
            .overrideConfigKey("quarkus.proxy.non-proxy-hosts", "127.0.0.1");

    @Inject
    Tracer tracer;

    @Provider
    public static class Signing implements ClientRequestFilter {

        @Override
        public void filter(ClientRequestContext request) {
            String path = request.getUri().getPath();
            request.getHeaders().putSingle("Authorization", "Signed " + request.getMethod() + " " + path);
            request.getHeaders().putSingle("X-Type", String.valueOf(request.getMediaType()));
            if (path.equals("/cached")) {
                request.abortWith(
                        Response.ok("{\"cached\":true}", "application/json").build());
            } else if (path.equals("/forbidden")) {
                throw new IllegalStateException("no token");
            }
        }
    }

    @Provider
    public static class Shouting implements ClientResponseFilter {

        @Override
        public void filter(ClientRequestContext request, ClientResponseContext response) throws IOException {
            if (request.getUri().getPath().equals("/shout")) {
                String text = new String(response.getEntityStream().readAllBytes(), UTF_8);
                response.setEntityStream(
                        new ByteArrayInputStream(text.toUpperCase(Locale.ROOT).getBytes(UTF_8)));
            }
        }
    }

    @Provider
    public static class Teapots implements ResponseExceptionMapper<RuntimeException> {

        @Override
        public RuntimeException toThrowable(Response response) {
            return response.getStatus() == 418 ? new UnsupportedOperationException("tea") : null;
        }
    }

    private static byte[] newCertificate() {
        try {
            Path store = Files.createTempDirectory("cerebral-tls").resolve("store.p12");
            List<String> command = new ArrayList<>();
            command.add(
                    Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
            command.addAll(List.of("-genkeypair", "-keyalg", "EC", "-dname", "CN=test", "-ext", "san=ip:127.0.0.1"));
            command.addAll(List.of("-validity", "2", "-storepass", PASSWORD, "-keystore", store.toString()));
            Process keytool =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String output = new String(keytool.getInputStream().readAllBytes(), UTF_8);
            assertThat(keytool.waitFor()).as(output).isZero();
            byte[] bytes = Files.readAllBytes(store);
            Files.delete(store);
            Files.delete(store.getParent());
            return bytes;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private Upstream secure(String store, boolean http2) throws IOException {
        try (var in = Thread.currentThread().getContextClassLoader().getResourceAsStream(store)) {
            PfxOptions key =
                    new PfxOptions().setValue(Buffer.buffer(in.readAllBytes())).setPassword(PASSWORD);
            return new Upstream(
                    vertx,
                    new HttpServerOptions().setSsl(true).setUseAlpn(http2).setKeyCertOptions(key),
                    0);
        }
    }

    @Test
    void requestFiltersSeeTheRealRequestAndCanAnswerOrFailIt() {
        result(http.patch("/books/1", Map.of()));

        assertThat(upstream.last().header("Authorization")).isEqualTo("Signed PATCH /books/1");
        assertThat(result(http.get("/cached")).result()).isEqualTo(Map.of("cached", true));
        assertThat(error(http.get("/forbidden"))).hasMessageEndingWith("/forbidden failed: no token");
        assertThat(upstream.seen).hasSize(1);
    }

    @Test
    void requestFiltersSeeTheRealMediaType() throws IOException {
        result(http.post("/a", Map.of("a", 1)));
        assertThat(upstream.last().text()).isEqualTo("{\"a\":1}");
        result(http.post("/a", "a,b", options().header("Content-Type", "text/csv")));
        result(http.put("/a", file("a.png", "image/png", new byte[3])));
        result(http.get("/a"));

        assertThat(upstream.seen)
                .extracting(seen -> seen.header("X-Type"))
                .containsExactly("application/json;charset=UTF-8", "text/csv", "image/png", "null");
    }

    @Test
    void aDownloadOverHttp2LogsNoError() throws IOException {
        List<Throwable> uncaught = new CopyOnWriteArrayList<>();
        Handler<Throwable> usual = vertx.exceptionHandler();
        vertx.exceptionHandler(uncaught::add);
        try (Upstream server = secure("trusted.p12", true)) {
            server.on(
                    "/file",
                    response ->
                            response.setChunked(true).write("x".repeat(100_000)).onComplete(written -> response.end()));

            result(http.get("/file", null, options().baseUrl(server.url()).saveTo(directory.resolve("saved"))));

            assertThat(directory.resolve("saved")).hasSize(100_000);
            assertThat(uncaught).isEmpty();
        } finally {
            vertx.exceptionHandler(usual);
        }
    }

    @Test
    void responseFiltersSeeAndChangeTheWholeBody() {
        String text = "quiet ".repeat(50_000);
        upstream.on("/shout", response -> response.end(text));

        assertThat(result(http.get("/shout")).result()).isEqualTo(text.toUpperCase(Locale.ROOT));
    }

    @Test
    void whatAnExceptionMapperThrowsIsTheCauseAndTheStatusStays() {
        upstream.on("/tea", json(418, "\"short and stout\""));

        HttpProviderError error = error(http.get("/tea"));

        assertThat(error).hasMessageContaining("was rejected by a filter").hasRootCauseMessage("tea");
        assertThat(error.response().status()).isEqualTo(418);
        assertThat(error.response().result()).isEqualTo("short and stout");
    }

    @Test
    void aFiltersCredentialsDoNotFollowARedirectToAnotherOrigin() {
        try (Upstream other = new Upstream(vertx)) {
            upstream.on("/away", redirect(302, other.url() + "/there"));

            result(http.get("/away"));

            assertThat(upstream.last().header("Authorization")).isNotNull();
            assertThat(other.last().header("Authorization")).isNull();
        }
    }

    @Test
    void eachClientTrustsItsOwnCertificateOnly() throws IOException {
        HttpOptions partner = options().client("partner");
        try (Upstream trusted = secure("trusted.p12", false);
                Upstream partners = secure("partner.p12", false)) {
            assertThat(result(http.get("/a", null, options().baseUrl(trusted.url())))
                            .status())
                    .isEqualTo(200);
            assertThat(result(http.get("/a", null, partner.baseUrl(partners.url())))
                            .status())
                    .isEqualTo(200);

            for (HttpOptions wrong : List.of(options().baseUrl(partners.url()), partner.baseUrl(trusted.url()))) {
                assertThat(error(http.get("/a", null, wrong))).hasCauseInstanceOf(SSLHandshakeException.class);
            }
        }
    }

    @Test
    void aRedirectDoesNotLeaveTls() throws IOException {
        try (Upstream trusted = secure("trusted.p12", false)) {
            trusted.on("/down", redirect(302, upstream.url() + "/plain"));

            assertThat(error(http.get("/down", null, options().baseUrl(trusted.url()))))
                    .hasMessageEndingWith("It leads from https to http.");
            assertThat(upstream.seen).isEmpty();
        }
    }

    @Test
    void overHttp2AnAbortClosesOnlyItsOwnStream() throws IOException {
        try (Upstream server = secure("trusted.p12", true)) {
            http.updateOptions(options().baseUrl(server.url()));
            List<Runnable> held = new CopyOnWriteArrayList<>();
            server.onHeaders(
                    "/version",
                    request -> request.response().end(request.version().name()));
            server.on("/held", response -> held.add(() -> response.end("kept")));
            server.on("/slow", never());
            assertThat(result(http.get("/version")).result()).isEqualTo("HTTP_2");
            Uni<HttpResponse> kept = started(http.put("/held", file("a", "text/plain", new byte[500_000])));
            server.awaitRequest(1);
            Uni<HttpResponse> slow = started(http.get("/slow"));
            Upstream.Seen aborted = server.awaitRequest(2);

            http.abort("slow");

            assertThat(error(slow).type()).isEqualTo(HttpProviderError.Type.ABORT);
            aborted.awaitClosed();
            held.get(0).run();
            assertThat(result(kept).result()).isEqualTo("kept");
        }
    }

    @Test
    void requestsGoThroughTheConfiguredProxy() {
        int port = ConfigProvider.getConfig().getValue("quarkus.proxy.port", Integer.class);
        String byName = upstream.url().replace("127.0.0.1", "localhost");
        try (Upstream proxy = new Upstream(vertx, new HttpServerOptions(), port)) {
            result(http.get("/books", null, options().baseUrl(byName)));

            assertThat(proxy.last().target()).isEqualTo(byName + "/books");
            assertThat(upstream.seen).isEmpty();
        }
    }

    @Test
    void theCallersTraceGoesAlong() {
        Span span = tracer.spanBuilder("caller").startSpan();
        try (Scope ignored = span.makeCurrent()) {
            result(http.get("/traced"));
        } finally {
            span.end();
        }

        assertThat(upstream.last().header("traceparent"))
                .contains(span.getSpanContext().getTraceId());
    }
}
