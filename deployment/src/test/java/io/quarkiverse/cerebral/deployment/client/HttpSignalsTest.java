package io.quarkiverse.cerebral.deployment.client;

import static io.quarkiverse.cerebral.Operators.blocking;
import static io.quarkiverse.cerebral.Operators.parallel;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static io.quarkiverse.cerebral.deployment.client.Callers.SHARED;
import static io.quarkiverse.cerebral.deployment.client.Upstream.json;
import static io.quarkiverse.cerebral.deployment.client.Upstream.never;
import static io.quarkiverse.cerebral.http.HttpOperators.httpAbort;
import static io.quarkiverse.cerebral.http.HttpOperators.httpGet;
import static io.quarkiverse.cerebral.http.HttpOperators.httpUploadFile;
import static io.quarkiverse.cerebral.http.HttpOptions.options;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.http.HttpOptions;
import io.quarkiverse.cerebral.http.HttpProviderError;
import io.quarkiverse.cerebral.http.HttpResponse;
import io.quarkiverse.cerebral.testing.Snapshot;
import io.quarkus.arc.Arc;
import io.quarkus.arc.ManagedContext;
import io.quarkus.test.QuarkusUnitTest;
import io.restassured.RestAssured;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The operators, and what belongs to which scope. */
class HttpSignalsTest extends UpstreamFixture {

    @RegisterExtension
    static final QuarkusUnitTest APP = application(BooksModule.class, Callers.class)
            .overrideConfigKey("quarkus.cerebral.http.clients.shared.with-credentials", "true");

    @Inject
    Cerebral cerebral;

    @Inject
    State state;

    private Execution run(String signal, Map<String, ?> props) {
        return result(cerebral.run(signal, props));
    }

    private Execution run(Step step, Map<String, ?> props) {
        return result(cerebral.run(sequence(step), props));
    }

    private static void nextVisitor() {
        Arc.container().requestContext().terminate();
        Arc.container().requestContext().activate();
    }

    private void asAnotherVisitor(Runnable work) {
        CompletableFuture.runAsync(
                        () -> {
                            ManagedContext request = Arc.container().requestContext();
                            request.activate();
                            try {
                                work.run();
                            } finally {
                                request.terminate();
                            }
                        },
                        task -> new Thread(task).start())
                .join();
    }

    @Test
    void anOperatorTakesItsPathOrReachesTheHandler() {
        upstream.on("/books/a%2Fb%3F", json(200, "{\"title\":\"Pan\",\"year\":1894}"));
        upstream.on("/books/2", json(404, "null"));
        upstream.on("/books/3", json(500, "null"));

        run("books.opened", Map.of("id", "a/b?"));
        assertThat(state.get(state("books.current.title"))).isEqualTo("Pan");
        run("books.opened", Map.of("id", 2));
        assertThat(state.get(state("books.problem"))).isEqualTo("No such book");
        run("books.opened", Map.of("id", 3));
        assertThat(state.get(state("books.problem"))).isEqualTo("http");
    }

    @Test
    void aPageIsGatheredFromTwoAnswersWithMoreFieldsThanItsRecords() {
        upstream.on("/books/1", json(200, "{\"title\":\"Pan\",\"year\":1894,\"isbn\":\"x\"}"));
        upstream.on("/reviews", json(200, "[{\"review_text\":\"Fine\",\"stars\":5}]"));

        run("books.reviewed", Map.of("id", 1));

        assertThat(state.get(state("books.current"))).isEqualTo(Map.of("title", "Pan", "year", 1894L));
        assertThat(state.get(state("books.found"))).isEqualTo(List.of("Fine"));
    }

    @Test
    void aPieceCannotStepOutOfItsPath() {
        assertThatThrownBy(() -> run("books.opened", Map.of("id", ".."))).hasMessageContaining("..");
        assertThat(upstream.seen).isEmpty();
    }

    @Test
    void anActionReadsTheResultAsARecord() {
        upstream.on("/newest", json(200, "{\"title\":\"Sult\",\"year\":1890,\"more\":1}"));

        run("books.shelfOpened", Map.of("shelf", "b 2"));

        assertThat(upstream.last().target()).isEqualTo("/newest?shelf=b%202");
        assertThat(state.get(state("books.current"))).isEqualTo(Map.of("title", "Sult", "year", 1890L));
    }

    @Test
    void argumentsAndOptionsAreReadAtEveryRun() {
        run("books.borrowed", Map.of("id", 1, "token", "a"));
        http.updateOptions(options().header("X-Later", "yes"));
        run("books.borrowed", Map.of("id", 2, "token", "b"));

        assertThat(upstream.seen)
                .extracting(seen -> seen.text() + " " + seen.header("Authorization") + " " + seen.header("X-Later"))
                .containsExactly("{\"book\":1} Bearer a null", "{\"book\":2} Bearer b yes");
    }

    @Test
    void optionsMayBeAMapOrATag() {
        run(httpGet("/a", null, Map.of("query", Map.of("ids", List.of(props("id"))))), Map.of("id", 4));
        run(httpGet("/b", null, props("options")), Map.of("options", Map.of("query", Map.of("x", 1))));

        assertThat(upstream.seen).extracting(Upstream.Seen::target).containsExactly("/a?ids%5B0%5D=4", "/b?x=1");
        assertThatThrownBy(() -> httpGet("/a", null, Map.of("timeOut", 1)))
                .hasMessageContaining("no HTTP option \"timeOut\"");
        assertThatThrownBy(() -> httpGet("/a", options())).hasMessageContaining("options are the third argument");
    }

    @Test
    void aSuccessWithoutItsPathNamesThePath() {
        assertThatThrownBy(() -> run(httpGet("/a").on("error"), Map.of()))
                .hasMessageContaining("httpGet(\"/a\")")
                .hasMessageContaining("success");
    }

    @Test
    void otherwiseTakesWhatIsNotListedAndABrokenAnswerIsNoSuccess() {
        upstream.on("/broken", json(200, "{"));
        Step get = httpGet(props("url"))
                .on(200, set(props("took"), "200"))
                .otherwise(set(props("took"), props("error.name")));

        assertThat(run(get, Map.of("url", "/a")).props()).containsEntry("took", "200");
        assertThat(run(get, Map.of("url", "/broken")).props()).containsEntry("took", "HttpProviderError");
    }

    @Test
    void theLaterSearchWinsAndTheServerSeesTheFirstClosed() {
        upstream.on("/search", never());
        Uni<Execution> slow = started(cerebral.run("books.searched", Map.of("text", "a")));
        Upstream.Seen first = upstream.awaitRequest(1);
        upstream.on("/search", json(200, "[\"ab\"]"));

        run("books.searched", Map.of("text", "ab"));

        first.awaitClosed();
        assertThat(result(slow).error()).isNull();
        assertThat(state.get(state("books.found"))).isEqualTo(List.of("ab"));
    }

    @Test
    void anUploadReportsToASignalAndTakesAStatusPath() throws Exception {
        run("books.coverChosen", Map.of("file", file("a.png", "image/png", new byte[1_000_000])));

        await().pollInSameThread()
                .untilAsserted(
                        () -> assertThat(state.get(state("books.progress").listOf(Integer.class)))
                                .isSorted()
                                .hasSizeGreaterThan(10)
                                .endsWith(100));
        upstream.on("/full", json(413, "{\"limit\":1}"));
        Step upload = httpUploadFile("/full", props("file"))
                .on(413, set(props("limit"), props("error.response.result.limit")));
        assertThat(run(upload, Map.of("file", file("a", "text/plain", new byte[2])))
                        .props())
                .containsEntry("limit", 1L);
    }

    @Test
    void textInPropsNeverNamesAFile() throws Exception {
        String path = file("secret", "text/plain", new byte[1]).path().toString();

        assertThatThrownBy(() -> run("books.coverChosen", Map.of("file", path)))
                .hasMessageContaining("Only a file value can be uploaded, but this is a text");
        assertThat(upstream.seen).isEmpty();
    }

    @Test
    void anotherVisitorsAbortOptionsAndCookiesTouchNothing() {
        List<Runnable> held = new CopyOnWriteArrayList<>();
        upstream.on("/held", response -> held.add(() -> response.end("kept")));
        upstream.on(
                "/login",
                response -> response.putHeader("Set-Cookie", "id=other").end());
        Uni<HttpResponse> mine = started(http.get("/held"));
        await().until(() -> !held.isEmpty());

        asAnotherVisitor(() -> {
            http.updateOptions(options()
                    .baseUrl(upstream.url())
                    .header("Authorization", "other")
                    .withCredentials(true));
            result(http.get("/login"));
            run(httpAbort(".*"), Map.of());
        });
        held.get(0).run();

        assertThat(result(mine).result()).isEqualTo("kept");
        result(http.get("/me", null, options().withCredentials(true)));
        assertThat(upstream.last().headers().names()).doesNotContain("Authorization", "Cookie");
    }

    @Test
    void narrowerScopesInheritOptionsButNotCookies() {
        upstream.on(
                "/login",
                response -> response.putHeader("Set-Cookie", "id=service").end());
        run("service.configured", Map.of("url", upstream.url()));
        run("service.called", Map.of("url", "/login"));
        nextVisitor();
        http.updateOptions(SHARED.header("X-Own", "request"));

        result(http.get("/mine", null, SHARED));
        run("service.called", Map.of("url", "/ours"));

        assertThat(upstream.seen.subList(1, 3))
                .extracting(seen -> seen.header("X-From") + " " + seen.header("X-Own") + " " + seen.header("Cookie"))
                .containsExactly("application request null", "application null id=service");
    }

    @Test
    void aRequestThatEndsAbortsWhatItStarted() {
        upstream.on("/slow", never());
        Uni<HttpResponse> running = started(http.get("/slow"));
        Uni<HttpResponse> late = http.get("/late");
        upstream.awaitRequest(1);
        upstream.on("/search", never());
        cerebral.send("books.searched", Map.of("text", "b"));
        Upstream.Seen bySignal = upstream.awaitRequest(2);

        nextVisitor();

        assertThat(error(running)).hasMessageEndingWith("was aborted, because its request, page or session ended.");
        assertThat(error(late).type()).isEqualTo(HttpProviderError.Type.ABORT);
        assertThat(error(late)).hasMessageContaining("/late was not sent, because the request");
        bySignal.awaitClosed();
    }

    @Test
    void aWiderSignalCallsOnAfterItsRequestHasEnded() {
        run("service.configured", Map.of("url", upstream.url()));
        Execution sent = cerebral.send("service.called", Map.of("url", "/later"));

        nextVisitor();

        await().until(sent::isDone);
        assertThat(sent.error()).isNull();
        assertThat(upstream.last().target()).isEqualTo("/later");
    }

    @Test
    void aCancelledExecutionClosesItsRequestsEvenThoseOfABlockingAction() {
        upstream.on("/slow", never());
        Step waiting = blocking(
                context -> Outcome.output("status", result(http.get("/slow")).status()));

        for (Step step : List.of(httpGet("/slow"), waiting)) {
            upstream.seen.clear();
            var subscription =
                    cerebral.run(sequence(step), Map.of()).subscribe().with(done -> {});
            Upstream.Seen request = upstream.awaitRequest(1);

            subscription.cancel();

            request.awaitClosed();
        }
    }

    @Test
    void anExecutionThatEndsAbortsWhatItDidNotWaitFor() {
        upstream.on("/slow", never());
        CompletableFuture<Throwable> failure = new CompletableFuture<>();
        Step forgetful = blocking(context -> {
            http.get("/slow").subscribe().with(response -> {}, failure::complete);
            upstream.awaitRequest(1);
            return Outcome.none();
        });

        run(sequence("lookUp", forgetful), Map.of());

        upstream.last().awaitClosed();
        assertThat(failure.join())
                .hasMessageContaining("/slow was aborted, because")
                .hasMessageEndingWith("ended.");
    }

    @Test
    void anAbortReachesARequestThatStillWaitsForItsTurnToEnd() {
        Step both = parallel(
                httpGet("/search").on("success").on("abort", set(props("took"), "abort")), httpAbort("search"));

        assertThat(run(both, Map.of()).props()).containsEntry("took", "abort");
        assertThat(upstream.seen).isEmpty();
    }

    @Test
    void aCallChainedToAnotherKeepsTheScopeOfItsSignal() {
        run("service.configured", Map.of("url", upstream.url()));
        http.updateOptions(SHARED.header("X-Own", "request"));

        run("service.chained", Map.of());

        assertThat(upstream.last().target()).isEqualTo("/second");
        assertThat(upstream.last().header("X-Own")).isNull();
    }

    @Test
    void aSessionKeepsItsOptionsAndCookiesForItsVisitorOnly() {
        upstream.on(
                "/login", response -> response.putHeader("Set-Cookie", "id=7").end());
        run("service.configured", Map.of("url", upstream.url()));
        Map<String, String> visitor =
                RestAssured.get("/sign-in").then().statusCode(200).extract().cookies();
        upstream.seen.clear();

        RestAssured.given().cookies(visitor).get("/account").then().statusCode(200);
        RestAssured.get("/account").then().statusCode(200);

        assertThat(upstream.seen)
                .extracting(seen -> seen.target() + " " + seen.header("X-User") + " " + seen.header("Cookie"))
                .containsExactly("/session ada id=7", "/request ada null", "/session null null", "/request null null");
    }

    @Test
    void withoutAnyRequestItSendsButSharesNothing() {
        upstream.on(
                "/login", response -> response.putHeader("Set-Cookie", "id=7").end());
        HttpOptions options = options().baseUrl(upstream.url()).withCredentials(true);
        Arc.container().requestContext().terminate();

        result(http.get("/login", null, options));
        result(http.get("/me", null, options));

        assertThat(upstream.last().header("Cookie")).isNull();
        assertThatThrownBy(() -> http.updateOptions(options))
                .hasMessageContaining("there is no signal or request here");
        assertThatThrownBy(() -> http.abort("me")).hasMessageContaining("a signal of an application module");
    }

    @Test
    void anUnknownProgressSignalIsRefusedBeforeAnythingIsSent() {
        assertRefused(http.get("/a", null, options().onProgress("books.uploadProgresed")), "books.uploadProgressed");
    }

    @Test
    void theKitMocksOperatorsAndInjectedCallsAndRecordsRealOnes() {
        Snapshot snapshot = Snapshot.ofApplication()
                .mockResolved("http.get", HttpResponse.of(200, new BooksModule.Book("Pan", 1894)))
                .mockResolved("http.get", Map.of("result", Map.of("title", "Sult", "year", 1890)));

        assertThat(snapshot.run("books.opened", Map.of("id", 1)).get(state("books.current.title")))
                .isEqualTo("Pan");
        assertThat(snapshot.run("books.shelfOpened", Map.of("shelf", "a")).get(state("books.current.title")))
                .isEqualTo("Sult");
        assertThat(upstream.seen).isEmpty();

        upstream.on("/real", json(201, "1"));
        Snapshot real = Snapshot.ofApplication()
                .run("service.configured", Map.of("url", upstream.url()))
                .run("service.called", Map.of("url", "/real"));
        assertThat(real.toString()).contains("call http.get(\"/real\"", "\"result\": 1, \"status\": 201");
    }
}
