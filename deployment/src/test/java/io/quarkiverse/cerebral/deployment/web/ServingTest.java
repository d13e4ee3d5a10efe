package io.quarkiverse.cerebral.deployment.web;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkiverse.cerebral.deployment.web.Client.Reply;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.test.common.http.TestHTTPResource;
import java.io.ByteArrayInputStream;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Routes and exposed signals over plain HTTP. */
class ServingTest {

    private static final String UPLOADS = "target/serving-uploads";
    private static final String LINE = "{'line':{'name':'Box','price':19.90,'code':'secret-code'}}";
    private static final String SUBMIT = "/cerebral/signals/signup.submitted";

    @RegisterExtension
    static final QuarkusUnitTest APP = new QuarkusUnitTest()
            .withApplicationRoot(jar -> jar.addClasses(Shop.class, Client.class)
                    .addAsResource(new StringAsset("a file"), "META-INF/resources/robots.txt")
                    .addAsResource(new StringAsset("<p>{state:cart.lines.size}</p>"), "templates/cart.html")
                    .addAsResource(
                            new StringAsset("[{state:signup.name}|{state:signup.error}]"), "templates/signup.html"))
            .overrideConfigKey("quarkus.http.body.uploads-directory", UPLOADS)
            .overrideConfigKey("quarkus.http.limits.max-body-size", "2M")
            .overrideConfigKey("quarkus.http.enable-compression", "true")
            .overrideConfigKey("quarkus.cerebral.props.max-size", "100K")
            .overrideConfigKey("quarkus.cerebral.web.trusted-origins", "https://friend.example");

    @TestHTTPResource
    URI server;

    Client ann;

    @BeforeEach
    void arrive() {
        ann = new Client(server);
    }

    @Test
    void aRouteAnswersWithItsOwnStateAndComputedValues() {
        Reply reply = ann.get("/shows/Zo%C3%AB?page=2&utm_source=x");

        assertThat(reply.json()).isEqualTo("{'artist':'Zoë','page':2,'nextPage':3}");
        assertThat(reply.header("Content-Type")).isEqualTo("application/json;charset=UTF-8");
        assertThat(reply.header("Cache-Control") + reply.header("Set-Cookie")).isEmpty();
        assertThat(ann.get("/shows/nobody").status()).isEqualTo(404);
        assertThat(ann.get("/shows/a", "Accept-Encoding", "gzip").header("Content-Encoding"))
                .isEqualTo("gzip");
    }

    @Test
    void routesAndResourcesCanInjectTheHeadersOfTheirRequest() {
        assertThat(ann.get("/language", "Accept-Language", "nb").json()).isEqualTo("{'asked':'nb'}");
        assertThat(ann.get("/api/language", "Accept-Language", "pl").response().body())
                .isEqualTo("pl");
    }

    @Test
    void headHasTheHeadersOfGet() {
        Reply head = ann.send("HEAD", "/shows/nobody", BodyPublishers.noBody());

        assertThat(head.status()).isEqualTo(404);
        assertThat(head.text()).isEmpty();
        assertThat(head.header("Content-Length"))
                .isEqualTo("" + ann.get("/shows/nobody").text().length());
    }

    @Test
    void aViewGivesWayToJsonOnlyWhenItMayAndIsAsked() {
        assertThat(ann.get("/cart", "Accept", "*/*").text()).isEqualTo("<p>0</p>");
        assertThat(ann.get("/cart").header("Content-Type")).isEqualTo("text/html;charset=UTF-8");
        Reply json = ann.get("/cart", "Accept", "text/html;q=0.5, application/json");
        assertThat(json.json()).isEqualTo("{'lines':[],'first':null}");
        assertThat(json.header("Vary")).contains("Accept");
        assertThat(ann.get("/signup", "Accept", "application/json").text()).isEqualTo("[|]");
    }

    @Test
    void aCatchAllHidesNeitherResourcesNorFiles() {
        assertThat(ann.get("/api/lines").text()).isEqualTo("0");
        assertThat(ann.get("/api/sub/deep").text()).isEqualTo("deep");
        assertThat(ann.get("/robots.txt").text()).isEqualTo("a file");
        assertThat(ann.get("/api/nothing").json()).isEqualTo("{'lost':'api/nothing'}");
    }

    @Test
    void onlyAnExplicitNavigationRedirects() {
        Reply moved = ann.get("/old/a%0D%0Ab%20c");
        assertThat(moved.status()).isEqualTo(301);
        assertThat(moved.header("Location")).startsWith("/shows/a%0D%0Ab%20c");
        assertThat(ann.get("/welcome").status()).isEqualTo(302);
        assertThat(ann.get("/away").header("Location")).isEqualTo("https://pay.example/checkout?id=1");
        Reply quiet = ann.get("/quiet");
        assertThat(quiet.status()).isEqualTo(204);
        assertThat(quiet.header("Location") + quiet.text()).isEmpty();
    }

    @Test
    void aSignalThatAResourceRunsActsOnItsResponse() {
        assertThat(ann.get("/api/run/shows.opened").status()).isEqualTo(404);
        assertThat(ann.get("/api/run/misc.welcomed").header("Location")).isEqualTo("/signup?new=1");
    }

    @Test
    void anUnhandledErrorRevealsOnlyAnId() {
        for (Reply reply : new Reply[] {
            ann.get("/broken"), ann.get("/broken", "Accept", "text/html"), ann.signal("misc.broke", "{}")
        }) {
            assertThat(reply.status()).isEqualTo(500);
            assertThat(reply.text()).contains("Error id").doesNotContain("hunter2", "Exception", "misc");
        }
    }

    @Test
    void aVisitorWhoLeavesEndsTheSignal() throws Exception {
        try (Socket socket = new Socket(server.getHost(), server.getPort())) {
            socket.getOutputStream().write("GET /forever HTTP/1.1\r\nHost: a\r\n\r\n".getBytes(StandardCharsets.UTF_8));
            Shop.MiscModule.WAITING.get(60, SECONDS);
        }
        assertThat(Shop.MiscModule.CANCELLED.get(60, SECONDS)).isTrue();
    }

    @Test
    void whatDependsOnASessionIsPrivateEvenBeforeThereIsOne() {
        assertThat(ann.get("/cart").header("Cache-Control")).contains("private");
        assertThat(ann.get("/api/lines").header("Cache-Control")).contains("private");
        assertThat(ann.get("/signup").header("Cache-Control")).isEmpty();
        assertThat(ann.cookies).isEmpty();
    }

    @Test
    void anExposedSignalAnswersWithoutServerOnlyValues() {
        assertThat(ann.signal("cart.added", LINE).json())
                .isEqualTo("{'lines':[{'name':'Box','price':19.90}],'first':{'name':'Box','price':19.90}}");
        assertThat(ann.get("/cart").text()).isEqualTo("<p>1</p>");
        assertThat(new Client(server).get("/cart").text()).isEqualTo("<p>0</p>");
        assertThat(ann.signal("visits.counted", "").text()).isEqualTo("{}");
    }

    @Test
    void aHiddenSignalIsLikeOneThatDoesNotExist() {
        Reply hidden = ann.signal("cart.emptied", "{}");

        assertThat(hidden.status()).isEqualTo(404);
        assertThat(hidden.text()).isEqualTo(ann.signal("cart.nothing", "{}").text());
        Reply fetched = ann.get("/cerebral/signals/cart.added");
        assertThat(fetched.status()).isEqualTo(405);
        assertThat(fetched.header("Allow")).isEqualTo("POST");
    }

    @Test
    void pagesOfOtherOriginsAreRefused() {
        String[][] refused = {
            {"Sec-Fetch-Site", "cross-site"},
            {"Sec-Fetch-Site", "same-site", "Origin", ann.origin},
            {"Origin", "http://other.example"},
            {"Origin", "http://" + server.getHost() + ":1"},
            {"Origin", "null"}
        };
        for (String[] headers : refused) {
            assertThat(ann.signal("cart.added", LINE, headers).status()).isEqualTo(403);
        }
        assertThat(ann.get("/api/lines").text()).isEqualTo("0");
        ann.signal("cart.added", LINE, "Origin", ann.origin);
        ann.signal("cart.added", LINE, "Sec-Fetch-Site", "same-origin", "Origin", "https://public.example");
        ann.signal("cart.added", LINE, "Sec-Fetch-Site", "cross-site", "Origin", "https://friend.example");
        assertThat(ann.get("/api/lines").text()).isEqualTo("3");
    }

    @Test
    void brokenConstraintsAreListedAndChangeNothing() {
        Reply reply = ann.signal("cart.added", "{'line':{'name':' ','price':-1}}");

        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.json())
                .contains("'violations':[{'field':'line.name','message':'must not be blank'},"
                        + "{'field':'line.price','message':'must be greater than 0'}]");
        assertThat(ann.cookies).isEmpty();
        assertThat(ann.get("/shows/a?page=two").text()).contains("page: must be a number");
    }

    @Test
    void aClientsTextStaysTextOnAnErrorPage() {
        Reply reply = ann.post(
                "/cerebral/signals/misc.echoed", "application/json", "{\"<b>\":1e9999}", "Accept", "text/html");

        assertThat(reply.text()).contains("<li>&lt;b&gt;: must not have an exponent beyond 400");
    }

    @Test
    void takesJsonAsWindowsWritesIt() {
        byte[] body = "\uFEFF{\"a\":\"é\",\"n\":0.10}".getBytes(UTF_16LE);
        String url = "/cerebral/signals/misc.echoed";

        assertThat(ann.send("POST", url, BodyPublishers.ofByteArray(body), "Content-Type", "application/json")
                        .json())
                .isEqualTo("{'props':{'a':'é','n':0.10}}");
        assertThat(ann.post(url, "text/plain", "{}").status()).isEqualTo(415);
    }

    @Test
    void aLargeBodyIsRefusedByNameWithOrWithoutALength() {
        byte[] body = new byte[200_000];
        for (var publisher : List.of(
                BodyPublishers.ofByteArray(body), BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)))) {
            Reply reply =
                    ann.send("POST", "/cerebral/signals/misc.echoed", publisher, "Content-Type", "application/json");

            assertThat(reply.status()).isEqualTo(413);
            assertThat(reply.text()).contains("102400 bytes (quarkus.cerebral.props.max-size)");
        }
    }

    @Test
    void filesReachTheSignalAndAreDeletedAfterIt() {
        String body = "--b\r\nContent-Disposition: form-data; name=\"files\"; filename=\"../é.txt\"\r\n"
                + "Content-Type: text/plain\r\n\r\n" + "x".repeat(1_000_000)
                + "\r\n--b\r\nContent-Disposition: form-data; name=\"caption\"\r\n\r\n" + "y".repeat(50_000)
                + "\r\n--b--\r\n";

        assertThat(ann.post("/cerebral/signals/misc.uploaded", "multipart/form-data; boundary=b", body)
                        .json())
                .isEqualTo("{'props':{'files':[{'name':'é.txt','type':'text/plain','size':1000000}],"
                        + "'caption':50000,'read':1000000}}");
        assertThat(ann.post(
                                "/cerebral/signals/misc.uploaded",
                                "multipart/form-data; boundary=b",
                                body.substring(0, 500_000))
                        .status())
                .isEqualTo(400);
        await().atMost(60, SECONDS)
                .untilAsserted(() -> assertThat(Path.of(UPLOADS)).isEmptyDirectory());
    }

    @Test
    void aPlainFormReturnsToItsPageWhichShowsItsChangesOnce() {
        Reply reply = ann.submit("/signup?from=ad", SUBMIT, "name=%3CAnn%3E&age=&newsletter=on");

        assertThat(reply.status()).isEqualTo(303);
        assertThat(reply.header("Location")).isEqualTo("/signup?from=ad");
        assertThat(reply.header("Set-Cookie")).containsIgnoringCase("HttpOnly").doesNotContain("Ann");
        assertThat(new Client(server).get("/signup").text()).isEqualTo("[|]");
        ann.get("/shows/meanwhile");
        var cookies = new HashMap<>(ann.cookies);
        Reply next = ann.get("/signup?from=ad");
        assertThat(next.text()).isEqualTo("[&lt;Ann&gt;|You must be 18 or older.]");
        assertThat(next.header("Cache-Control")).contains("private");
        assertThat(ann.cookies).isEmpty();
        ann.cookies.putAll(cookies);
        assertThat(ann.get("/signup?from=ad").text()).isEqualTo("[|]");
    }

    @Test
    void changesAreCarriedAlongRedirects() {
        assertThat(ann.submit("/signup", SUBMIT, "name=Ann&age=30").header("Location"))
                .isEqualTo("/welcome");
        assertThat(ann.get(ann.get("/welcome").header("Location")).text()).isEqualTo("[Ann|]");
    }

    @Test
    void aFormCanBeForwardedWithItsFields() {
        Reply forwarded = ann.submit("/signup", "/cerebral/signals/misc.forwarded", "name=Ann");
        assertThat(forwarded.status()).isEqualTo(307);
        assertThat(forwarded.header("Location")).isEqualTo("/elsewhere");

        Reply back = ann.submit("/signup", "/cerebral/signals/misc.forwardedNowhere", "name=Ann");
        assertThat(back.status()).isEqualTo(303);
        assertThat(back.header("Location")).isEqualTo("/signup");
    }

    @Test
    void aFormNeverReturnsToAnotherSite() {
        assertThat(ann.submit("//other.example/a", SUBMIT, "").header("Location"))
                .isEqualTo("/other.example/a");
        String[] elsewhere = {"Accept", "text/html", "Referer", "https://other.example/a"};
        assertThat(ann.post(SUBMIT, "application/x-www-form-urlencoded", "", elsewhere)
                        .header("Location"))
                .isEqualTo("/");
    }

    @Test
    void aFormThatAScriptSendsGetsJson() {
        assertThat(ann.post(SUBMIT, "application/x-www-form-urlencoded", "name=Ann")
                        .json())
                .isEqualTo("{'name':'Ann','error':'You must be 18 or older.'}");
    }
}
