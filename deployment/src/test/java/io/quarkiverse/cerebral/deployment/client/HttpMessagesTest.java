package io.quarkiverse.cerebral.deployment.client;

import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.deployment.client.Upstream.answer;
import static io.quarkiverse.cerebral.deployment.client.Upstream.json;
import static io.quarkiverse.cerebral.deployment.client.Upstream.redirect;
import static io.quarkiverse.cerebral.http.HttpOperators.httpGet;
import static io.quarkiverse.cerebral.http.HttpOperators.into;
import static io.quarkiverse.cerebral.http.HttpOptions.options;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.http.HttpOptions;
import io.quarkiverse.cerebral.http.HttpProviderError;
import io.quarkiverse.cerebral.http.HttpResponse;
import io.quarkus.test.QuarkusUnitTest;
import io.vertx.core.buffer.Buffer;
import jakarta.enterprise.util.TypeLiteral;
import jakarta.inject.Inject;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What is sent, and how answers are read. */
class HttpMessagesTest extends UpstreamFixture {

    @RegisterExtension
    static final QuarkusUnitTest APP = application()
            .overrideConfigKey("quarkus.jackson.fail-on-unknown-properties", "true")
            .overrideConfigKey("quarkus.cerebral.http.headers.X-App", "library")
            .overrideConfigKey("quarkus.cerebral.http.max-response-size", "1M")
            .overrideConfigKey("quarkus.cerebral.http.clients.billing.headers.Authorization", "Token billing")
            .overrideConfigKey("quarkus.cerebral.http.clients.billing.query.version", "2")
            .overrideConfigKey("quarkus.cerebral.http.clients.billing.max-redirects", "0")
            .overrideConfigKey("quarkus.rest-client.cerebral.headers.X-Api-Key", "configured")
            .overrideConfigKey("quarkus.rest-client.cerebral.headers.User-Agent", "configured");

    private static final HttpOptions FORM = options().header("Content-Type", "application/x-www-form-urlencoded");

    public record Book(@JsonProperty("full_title") String title, LocalDate published, BigDecimal price) {}

    private static final Book PAN = new Book("Pan", LocalDate.of(1894, 12, 6), new BigDecimal("1.50"));
    private static final String PAN_JSON = "{\"full_title\":\"Pan\",\"published\":\"1894-12-06\",\"price\":1.50}";

    @Test
    void recordsTravelThroughTheApplicationsMapper() {
        upstream.on("/book", json(200, PAN_JSON));
        upstream.on("/books", json(200, "[" + PAN_JSON + "]"));

        HttpResponse response = result(http.post("/book", PAN));

        assertThat(upstream.last().text()).isEqualTo(PAN_JSON);
        assertThat(response.result(Book.class)).isEqualTo(PAN);
        assertThat(((Map<?, ?>) response.result()).get("price")).isEqualTo(new BigDecimal("1.50"));
        assertThat(result(http.get("/books", PAN)).result(new TypeLiteral<List<Book>>() {}))
                .containsExactly(PAN);
        assertThat(upstream.last().target()).isEqualTo("/books?full_title=Pan&published=1894-12-06&price=1.50");
    }

    public record Shelf(List<Book> books) {}

    @Inject
    Cerebral cerebral;

    @Test
    void intoSkipsUnknownFieldsAndNamesOneThatDoesNotFit() {
        Sequence load = sequence(into(props(Shelf::books), httpGet("/books")));
        upstream.on("/books", json(200, "[" + PAN_JSON.replace("{", "{\"isbn\":1,") + "]"));
        assertThat(result(cerebral.run(load, Map.of())).props().get("books"))
                .isEqualTo(List.of(Map.of("title", "Pan", "published", "1894-12-06", "price", new BigDecimal("1.50"))));

        upstream.on("/books", json(200, "[{\"price\":\"free\"}]"));
        assertThat(error(cerebral.run(load, Map.of())))
                .hasMessageContainingAll("/books answered with a body that cannot be read as", "at \"[0].price\"");
    }

    @Test
    void aResultOfAnotherShapeIsAnErrorOfTheProvider() {
        upstream.on("/book", json(200, "[1]"));
        HttpResponse response = result(http.get("/book?token=secret"));

        assertThatThrownBy(() -> response.result(Book.class))
                .isInstanceOf(HttpProviderError.class)
                .hasMessageStartingWith("GET " + upstream.url() + "/book answered with a body that cannot be read as")
                .hasMessageContaining("Book");
    }

    @Test
    void everyKindOfRequestSendsItsQuery() {
        result(http.delete("/a", Map.of("force", true)));
        result(http.request("options", "/b", null, options().query(Map.of("x", 1))));
        result(http.get("/c?x=1#top", Map.of("y", 2)));

        assertThat(upstream.seen)
                .extracting(seen -> seen.method() + " " + seen.target())
                .containsExactly("DELETE /a?force=true", "OPTIONS /b?x=1", "GET /c?x=1&y=2");
    }

    @Test
    void queriesAndFormsSkipWhatIsEmptyAndEncodeApostrophes() {
        Map<String, Object> fields = map("a", null, "b", List.of(), "c", "it's", "d", Map.of(), "e", 2.0);

        result(http.post("/f", fields, FORM.query(fields)));

        assertThat(upstream.last().target()).isEqualTo("/f?c=it%27s&e=2");
        assertThat(upstream.last().text()).isEqualTo("c=it%27s&e=2");
    }

    @Test
    void aTextIsSentAsItIsUnderAFormTypeAndAnObjectIsRefusedUnderOthers() {
        result(http.post("/f", "a=1&b=2", FORM));

        assertThat(upstream.last().text()).isEqualTo("a=1&b=2");
        assertRefused(
                http.post("/f", Map.of("a", 1), options().header("Content-Type", "text/csv")),
                "The body is an object, which cannot be sent as \"text/csv\"");
    }

    @Test
    void textIsWrittenAndReadInItsDeclaredCharset() {
        HttpOptions latin = options().header("Content-Type", "text/plain; charset=ISO-8859-1");
        upstream.on("/text", answer(200, "text/plain; Charset=\"iso-8859-1\"", Buffer.buffer("blå", "ISO-8859-1")));
        upstream.on("/json", answer(200, "application/json; charset=UTF-16", Buffer.buffer("[\"blå\"]", "UTF-16")));
        upstream.on("/odd", answer(200, "text/;;charset=no such", Buffer.buffer("\uFEFFblå")));

        assertThat(result(http.post("/text", "grøde", latin)).result()).isEqualTo("blå");
        assertThat(upstream.last().body().getBytes()).isEqualTo("grøde".getBytes(ISO_8859_1));
        assertThat(result(http.get("/json")).result()).isEqualTo(List.of("blå"));
        assertThat(result(http.get("/odd")).result()).isEqualTo("blå");
        assertRefused(http.post("/text", "日本", latin), "cannot be written in ISO-8859-1");
    }

    @Test
    void aFormIsWrittenInItsDeclaredCharset() {
        HttpOptions latin = options().header("Content-Type", "application/x-www-form-urlencoded; charset=ISO-8859-1");

        result(http.post("/f", Map.of("bær", "blå ø"), latin.query(Map.of("q", "å"))));

        assertThat(upstream.last().text()).isEqualTo("b%E6r=bl%E5%20%F8");
        assertThat(upstream.last().target()).isEqualTo("/f?q=%C3%A5");
        assertRefused(http.post("/f", Map.of("a", "日本"), latin), "cannot be written in ISO-8859-1");
    }

    @Test
    void aRepeatedContentTypeAndAByteOrderMarkAreReadAsABrowserDoes() {
        upstream.on(
                "/twice",
                response -> response.putHeader("Content-Type", List.<String>of("application/json", "application/json"))
                        .end("[1]"));
        upstream.on("/wide", answer(200, "text/plain", Buffer.buffer("\uFEFF5 €", "UTF-16LE")));

        assertThat(result(http.get("/twice")).result()).isEqualTo(List.of(1L));
        assertThat(result(http.get("/wide")).result()).isEqualTo("5 €");
    }

    @Test
    void aHeaderOfTheCallWinsOverOneOfTheRestClientsConfiguration() {
        result(http.get("/a"));
        result(http.get("/a", null, options().header("x-api-key", "own").header("User-Agent", "own")));
        result(http.get("/a", null, options().header("X-Api-Key", null)));

        assertThat(upstream.seen)
                .extracting(seen -> seen.headers().getAll("X-Api-Key") + " "
                        + seen.headers().getAll("User-Agent"))
                .containsExactly("[configured] [configured]", "[own] [own]", "[] [configured]");
    }

    @Test
    void aLocationInUtf8WithDotsIsResolvedAsABrowserDoes() {
        upstream.on("/old", redirect(302, new String("/b/../café".getBytes(UTF_8), ISO_8859_1)));

        result(http.get("/old"));

        assertThat(upstream.last().target()).isEqualTo("/caf%C3%A9");
    }

    @Test
    void bytesPassUnchangedBothWays() {
        byte[] bytes = {0, -1, -2, 13, 10, -128};
        upstream.on("/image", answer(200, "image/png", Buffer.buffer(bytes)));

        assertThat(result(http.put("/image", bytes)).result(byte[].class)).isEqualTo(bytes);
        assertThat(upstream.last().body().getBytes()).isEqualTo(bytes);
        assertThat(upstream.last().header("Content-Type")).isEqualTo("application/octet-stream");

        result(http.put("/raw", "{ }".getBytes(UTF_8), options().header("content-type", "application/json")));
        assertThat(upstream.last().text()).isEqualTo("{ }");
        assertThat(upstream.last().header("Content-Type")).isEqualTo("application/json");
    }

    @Test
    void aMultipartAnswerIsABodyLikeAnyOther() {
        String body = "--b\r\nContent-Disposition: form-data; name=\"a\"\r\n\r\n1\r\n--b--\r\n";
        upstream.on("/parts", answer(200, "multipart/form-data; boundary=b", Buffer.buffer(body)));

        HttpResponse response = result(http.get("/parts"));

        assertThat(response.result()).isEqualTo(body);
        assertThat(response.headers()).containsEntry("content-type", "multipart/form-data; boundary=b");
    }

    @Test
    void brokenJsonFailsWithTheRealStatusAndTheText() {
        for (String broken : List.of("{\"id\":", "{} {}", " ", "1e99999999999", "[".repeat(5000))) {
            upstream.on("/broken", response -> json(201, broken).accept(response.putHeader("X-Id", "7")));

            HttpProviderError error = error(http.get("/broken"));

            assertThat(error).hasMessageContaining("/broken answered with broken JSON");
            assertThat(error.type()).isEqualTo(HttpProviderError.Type.HTTP);
            assertThat(error.response().status()).isEqualTo(201);
            assertThat(error.response().headers()).containsEntry("x-id", "7");
            assertThat(error.response().result()).isEqualTo(broken);
        }
    }

    @Test
    void everyJsonTypeIsParsed() {
        upstream.on("/problem", answer(409, "application/problem+json", Buffer.buffer("{\"title\":\"Taken\"}")));

        HttpProviderError error = error(http.get("/problem"));

        assertThat(error).hasMessage("GET " + upstream.url() + "/problem answered 409.");
        assertThat(error.response().result()).isEqualTo(Map.of("title", "Taken"));
    }

    @Test
    void gzipIsAskedForAndUnpacked() {
        String large =
                "\"" + java.util.stream.IntStream.range(0, 60_000).boxed().toList() + "\"";
        for (String body : List.of("\"small\"", large)) {
            upstream.on(
                    "/packed",
                    response -> answer(200, "application/json", gzip(body.getBytes(UTF_8)))
                            .accept(response.putHeader("Content-Encoding", "gzip")));

            assertThat(result(http.get("/packed")).result()).isEqualTo(body.replace("\"", ""));
            assertThat(upstream.last().header("Accept-Encoding")).isEqualTo("gzip");
        }
        Buffer cut = gzip(large.getBytes(UTF_8)).slice(0, 100);
        upstream.on(
                "/cut",
                response -> response.putHeader("Content-Encoding", "gzip").end(cut));
        assertThat(error(http.get("/cut"))).hasMessageContaining("gzip body that cannot be unpacked");
    }

    @Test
    void everyEncodingThatIsKnownIsUnpackedInMemoryAndToAFile() throws IOException {
        byte[] text = "blåbær ".repeat(20_000).getBytes(UTF_8);
        Map<String, byte[]> packed = Map.of(
                "br", brotli(text),
                "deflate", deflate(text, false),
                "Deflate", deflate(text, true),
                "deflate, identity, gzip", gzip(deflate(text, true)).getBytes(),
                "UTF-8", text);
        for (Map.Entry<String, byte[]> body : packed.entrySet()) {
            upstream.on(
                    "/packed",
                    response -> response.putHeader("Content-Encoding", body.getKey())
                            .end(Buffer.buffer(body.getValue())));

            assertThat(result(http.get("/packed")).result(byte[].class))
                    .as(body.getKey())
                    .isEqualTo(text);
            result(http.get("/packed", null, options().saveTo(directory.resolve("saved"))));
            assertThat(directory.resolve("saved")).as(body.getKey()).hasBinaryContent(text);
        }
    }

    @Test
    void anEncodingThatCannotBeUnpackedIsNamed() throws IOException {
        upstream.on(
                "/zstd",
                response -> response.putHeader("Content-Encoding", "zstd").end("packed"));
        upstream.on(
                "/br", response -> response.putHeader("Content-Encoding", "br").end("not brotli at all"));

        for (HttpOptions options : List.of(options(), options().saveTo(directory))) {
            assertThat(error(http.get("/zstd", null, options)))
                    .hasMessageContaining("/zstd answered in the Content-Encoding \"zstd\", which cannot be unpacked.");
        }
        assertThat(filesInDirectory()).isEmpty();
        assertThat(error(http.get("/br"))).hasMessageContaining("a br body that cannot be unpacked");
        assertThat(result(http.request("HEAD", "/zstd", null, null)).result()).isEqualTo("");
    }

    @Test
    void anAnswerPastTheLimitFailsWithoutWaitingForItsEnd() {
        Buffer block = Buffer.buffer(new byte[1_100_000]);
        upstream.on(
                "/declared",
                response -> response.putHeader("Content-Length", "5000000").write("x"));
        upstream.on("/endless", response -> response.setChunked(true).write(block));

        for (String path : List.of("/declared", "/endless")) {
            assertThat(error(http.get(path)))
                    .hasMessageEndingWith(path + " answered with more than 1048576 bytes. "
                            + "To allow that, raise quarkus.cerebral.http.max-response-size.");
            upstream.last().awaitClosed();
        }
        assertThat(result(http.request("HEAD", "/declared", null, null)).result())
                .isEqualTo("");
    }

    @Test
    void theLimitCountsAfterDecompression() {
        upstream.on(
                "/zeros",
                response -> response.putHeader("Content-Encoding", "gzip").end(gzip(new byte[2_000_000])));

        assertThat(error(http.get("/zeros"))).hasMessageContaining("more than 1048576 bytes");
        assertThat(error(http.get("/zeros", null, options().maxSize(1_999_999))))
                .hasMessageContaining("option maxSize");
        assertThat(result(http.get("/zeros", null, options().maxSize(2_000_000)))
                        .result(byte[].class))
                .hasSize(2_000_000);
    }

    @Test
    void anAnswerThatBreaksOffIsAFailedConnection() {
        upstream.onHeaders(
                "/cut",
                request -> request.response()
                        .putHeader("Content-Length", "10")
                        .write("12345")
                        .onComplete(ignored -> request.connection().close()));

        HttpProviderError error = error(http.get("/cut"));

        assertThat(error).hasMessageEndingWith("/cut failed: Connection was closed");
        assertThat(error.response().status()).isZero();
    }

    @Test
    void headersMergeWhateverTheirCaseAndCanBeEmptiedOrRemoved() {
        result(http.get("/a", null, options().header("accept", "text/csv").header("x-app", "")));
        assertThat(upstream.last().headers().getAll("Accept")).containsExactly("text/csv");
        assertThat(upstream.last().headers().getAll("X-App")).containsExactly("");

        http.updateOptions(options().header("X-APP", null).header("Accept", null));
        result(http.get("/a"));
        assertThat(upstream.last().headers().contains("X-App")).isFalse();
        assertThat(upstream.last().headers().contains("Accept")).isFalse();
    }

    @Test
    void textCannotBreakOutOfAHeaderOrTheRequestLine() {
        for (String value : List.of("a\r\nX-Admin: 1", "a\nb", "a\r")) {
            assertRefused(
                    http.get("/a", null, options().header("X-Note", value)), "the header X-Note has a line break");
        }
        assertRefused(http.get("/a", null, options().header("X-Note", "\u010a")), "has the character U+010A");
        assertRefused(http.get("/a", null, options().header("X: 1", "v")), "is not a valid header name");
        assertRefused(http.get("/a", null, options().header("content-length", 1)), "follows from the body");
        assertRefused(http.request("GET /b", "/a", null, null), "is not a valid method");

        result(http.get("/a b\r\n/ø{1}%?q=a b"));
        assertThat(upstream.last().target()).isEqualTo("/a%20b%0D%0A/%C3%B8%7B1%7D%25?q=a%20b");
    }

    @Test
    void aUrlCannotLeaveItsBase() {
        try (Upstream other = new Upstream(vertx)) {
            for (String url : List.of(other.url().replace("http://", "@") + "/", "0/a", other.url())) {
                assertRefused(http.get(url), "would change the host of the base URL");
            }
            assertRefused(http.get("/users/%2E%2e/admin"), "has a segment . or ..");
            assertRefused(http.get("/a", null, options().baseUrl("")), "is relative, but there is no base URL");
            assertThat(other.seen).isEmpty();

            result(http.get(other.url() + "/a", null, options().baseUrl("")));
            assertThat(other.seen).hasSize(1);
        }
    }

    @Test
    void aNamedClientSharesNoOptionsWithTheDefault() {
        HttpOptions billing = options().client("billing");
        try (Upstream other = new Upstream(vertx)) {
            http.updateOptions(billing.baseUrl(other.url()));
            other.on("/moved", redirect(302, "/elsewhere"));

            result(http.get("/invoices", null, billing));
            result(http.get("/books"));

            assertThat(other.last().target()).isEqualTo("/invoices?version=2");
            assertThat(other.last().header("Authorization")).isEqualTo("Token billing");
            assertThat(other.last().header("X-App")).isNull();
            assertThat(upstream.last().header("Authorization")).isNull();
            assertThat(error(http.get("/moved", null, billing)).response().status())
                    .isEqualTo(302);
        }
        assertRefused(http.get("/a", null, options().client("biling")), "quarkus.cerebral.http.clients has [billing]");
    }

    @Test
    void aRedirectCarriesCredentialsOnlyWithinItsOrigin() {
        HttpOptions credentials = options().header("Authorization", "Token a").header("Cookie", "a=1");
        try (Upstream other = new Upstream(vertx)) {
            upstream.on("/first", redirect(302, "second"));
            upstream.on("/second", redirect(307, other.url() + "/third"));
            other.on("/third", redirect(302, upstream.url() + "/back"));

            result(http.get("/first", null, credentials));

            assertThat(upstream.seen.get(1).headers().names()).contains("Authorization", "Cookie", "X-Api-Key");
            for (Upstream.Seen seen : List.of(other.last(), upstream.last())) {
                assertThat(seen.headers().names())
                        .contains("X-App")
                        .doesNotContain("Authorization", "Cookie", "X-Api-Key");
            }
        }
    }

    @Test
    void redirectsKeepOrDropTheBodyAsBrowsersDoAndAreBounded() {
        upstream.on("/kept", redirect(308, "/new"));
        upstream.on("/dropped", redirect(303, "/new"));
        upstream.on("/loop", redirect(302, "/loop"));
        upstream.on("/file", redirect(302, directory.toUri().toString()));

        result(http.post("/kept", List.of(1)));
        assertThat(upstream.last().method() + upstream.last().text()).isEqualTo("POST[1]");
        result(http.put("/dropped", List.of(1)));
        assertThat(upstream.last().method() + upstream.last().text()).isEqualTo("GET");
        assertThat(error(http.get("/loop"))).hasMessageEndingWith("/loop was redirected more than 10 times.");
        assertThat(upstream.seen).hasSize(4 + 11);
        assertThat(error(http.get("/file"))).hasMessageContaining("a redirect that is not followed");
    }

    @Test
    void cookiesAreKeptOnlyWithCredentials() {
        HttpOptions withCredentials = options().withCredentials(true);
        upstream.on(
                "/login", response -> redirect(302, "/me").accept(response.putHeader("Set-Cookie", "id=7; Path=/")));

        result(http.get("/login"));
        result(http.get("/me", null, withCredentials));
        result(http.get("/login", null, withCredentials));
        result(http.get("/me"));

        assertThat(upstream.seen)
                .extracting(seen -> seen.header("Cookie"))
                .containsExactly(null, null, null, null, "id=7", null);
    }
}
