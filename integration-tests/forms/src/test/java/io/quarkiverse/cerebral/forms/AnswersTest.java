package io.quarkiverse.cerebral.forms;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What clients get over plain HTTP. */
@QuarkusTest
class AnswersTest {

    @TestHTTPResource
    URI server;

    private final HttpClient client =
            HttpClient.newBuilder().cookieHandler(new CookieManager()).build();

    private HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
        return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    private HttpRequest.Builder to(String path) {
        return HttpRequest.newBuilder(server.resolve(path)).timeout(Duration.ofSeconds(30));
    }

    private HttpResponse<String> get(String path) throws Exception {
        return send(to(path));
    }

    private HttpResponse<String> json(String signal, String body) throws Exception {
        return send(to("/cerebral/signals/" + signal)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body)));
    }

    private HttpResponse<String> submit(String page, String signal, String fields) throws Exception {
        return send(to("/cerebral/signals/" + signal)
                .headers("Content-Type", "application/x-www-form-urlencoded", "Accept", "text/html")
                .header("Referer", server.resolve(page).toString())
                .POST(HttpRequest.BodyPublishers.ofString(fields)));
    }

    private static String summary(HttpResponse<String> response) {
        return response.statusCode() + " " + response.body();
    }

    @Test
    void aPageWithoutMessagesGetsThePlainErrorPage() throws Exception {
        assertThat(summary(submit("/bare", "editor.suggested", "title=")))
                .startsWith("400")
                .contains("<li>title: must not be blank");
    }

    @Test
    void soDoesAFormWithoutMessagesAmongFormsThatHaveThem() throws Exception {
        assertThat(submit("/articles", "editor.suggested", "title=").statusCode())
                .isEqualTo(303);
        assertThat(summary(get("/articles"))).startsWith("400").contains("title: must not be blank");
        assertThat(get("/articles").statusCode()).isEqualTo(200);
    }

    @Test
    void soDoesAResourcesPageWithoutMessages() throws Exception {
        assertThat(submit("/classic/bare", "editor.suggested", "title=").statusCode())
                .isEqualTo(303);
        assertThat(summary(get("/classic/bare"))).startsWith("400").contains("<li>title: must not be blank");
        assertThat(get("/classic/bare").statusCode()).isEqualTo(200);
    }

    @Test
    void aJsonClientGetsViolationsFromSteps() throws Exception {
        assertThat(json("editor.saved", "{\"title\":\"Twice\"}").statusCode()).isEqualTo(303);
        assertThat(summary(json("editor.saved", "{\"title\":\"Twice\"}")))
                .startsWith("400")
                .contains("\"violations\":[{\"field\":\"title\",\"message\":\"That title is taken.\"}]");
        assertThat(summary(json("editor.rated", "{\"stars\":6}")))
                .startsWith("400")
                .contains("\"violations\":[{\"field\":\"stars\",\"message\":\"Five at most.\"}]");
    }

    @Test
    void aViolatedResultIsTheServersFault() throws Exception {
        assertThat(summary(json("editor.miscounted", "{}"))).startsWith("500").contains("Error id");
    }

    @Test
    void exceptionsAreAnsweredAsFromAResource() throws Exception {
        assertThat(summary(get("/editor/none"))).isEqualTo("404 ");
        assertThat(summary(get("/throw/own"))).isEqualTo("409 Taken.");
        assertThat(summary(get("/throw/unpaid"))).isEqualTo("402 Pay first.");
        assertThat(summary(json("habits.unpaid", "{}"))).isEqualTo("402 Pay first.");
        HttpResponse<String> expired = get("/throw/expired");
        assertThat(expired.statusCode()).isEqualTo(410);
        assertThat(expired.headers().firstValue("X-Reason")).hasValue("expired");
    }

    @Test
    void anActionsRefusalLeadsToTheLoginOverHttp2Too() throws Exception {
        assertThat(get("/bare").version()).isEqualTo(HttpClient.Version.HTTP_2);
        HttpResponse<String> refused = submit("/bare", "habits.thrown", "kind=anonymous");
        assertThat(refused.headers().firstValue("Location"))
                .hasValue(server.resolve("/login").toString());
    }

    @Test
    void aHandlerComesBeforeAMapper() throws Exception {
        assertThat(get("/throw/forgiven").statusCode()).isEqualTo(202);
    }

    @Test
    void anotherServersAnswerIsNotPassedOn() throws Exception {
        assertThat(summary(get("/throw/upstream")))
                .startsWith("500")
                .contains("Error id")
                .doesNotContain("secret");
    }

    @Test
    void aRouteOrAResourceThatRedirectsLeavesItsFlash() throws Exception {
        for (String path : List.of("/moved", "/classic/moved")) {
            assertThat(get(path).statusCode()).isIn(302, 303);
            assertThat(get("/editor").body()).doesNotContain("It has moved.");
            assertThat(get("/articles").body()).contains("It has moved.");
            assertThat(get("/articles").body()).doesNotContain("It has moved.");
        }
    }

    @Test
    void cachesLearnWhatAViewDependsOn() throws Exception {
        HttpResponse<String> plain = get("/bare");
        assertThat(plain.headers().allValues("Vary")).containsExactly("Accept-Language");
        assertThat(plain.headers().allValues("Set-Cookie")).isEmpty();
    }

    @Test
    void whatAScriptFetchesFromAResourceGetsNoClient() throws Exception {
        assertThat(get("/classic/direct").body()).contains("client.js");
        assertThat(send(to("/classic/direct").header("Sec-Fetch-Dest", "empty")).body())
                .contains("direct: 0")
                .doesNotContain("client.js");
    }

    @Test
    void theWayBackFromALoginStaysOnTheSite() throws Exception {
        String signal = "/cerebral/signals/account.signed?return=";
        assertThat(get(signal + "%2Faccount").statusCode()).isEqualTo(302);
        assertThat(List.of(get(signal + "%2F%2F127.0.0.1"), get(signal + "%2F%5C127.0.0.1"), get(signal + "account")))
                .allMatch(answer -> answer.statusCode() == 405);
    }

    @Test
    void aSignalIsStillNoPageAndAnUnknownHandoverIsNotFound() throws Exception {
        assertThat(summary(get("/cerebral/signals/account.signed")))
                .startsWith("405")
                .contains("A signal is run with POST.");
        assertThat(summary(get("/cerebral/continue/" + "a".repeat(24))))
                .startsWith("404")
                .contains("has been used, or has expired");
    }
}
