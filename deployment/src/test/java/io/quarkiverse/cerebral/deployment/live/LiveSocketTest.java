package io.quarkiverse.cerebral.deployment.live;

import static org.assertj.core.api.BDDAssertions.then;
import static org.assertj.core.api.BDDAssertions.thenThrownBy;
import static org.awaitility.Awaitility.await;

import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.deployment.live.BareClient.Socket;
import io.quarkiverse.cerebral.deployment.live.app.Probe;
import io.quarkiverse.cerebral.runtime.live.LivePages;
import io.quarkiverse.cerebral.testing.CerebralTest;
import io.quarkiverse.cerebral.testing.TestPage;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.test.common.http.TestHTTPResource;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import jakarta.inject.Inject;
import java.net.URI;
import java.net.http.HttpResponse;
import java.net.http.WebSocketHandshakeException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Who may do what over a page's socket, and its limits. */
class LiveSocketTest {

    @RegisterExtension
    static final QuarkusUnitTest APP =
            new QuarkusUnitTest().withApplicationRoot(jar -> LiveApp.addTo(jar.addClass(BareClient.class), """
            quarkus.cerebral.live.max-pages-per-visitor=2
            quarkus.cerebral.live.max-waiting-pages=3
            quarkus.cerebral.live.max-message-size=4K
            quarkus.cerebral.live.max-queued-events=12
            quarkus.cerebral.live.max-events-per-second=10
            quarkus.cerebral.live.max-upload-size=100K
            quarkus.cerebral.live.reauthenticate-after=1ms
            quarkus.cerebral.live.heartbeat=1h
            quarkus.http.auth.proactive=false
            """));

    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final int VIOLATION = 1008;
    private static final int RELOAD = 4001;
    private static final int DISPLACED = 4002;
    private static final int RENEW = 4003;

    @TestHTTPResource
    URI server;

    @Inject
    Probe probe;

    @Inject
    Cerebral cerebral;

    @Inject
    LivePages pages;

    private final List<BareClient> visitors = new ArrayList<>();

    @BeforeEach
    void start() {
        probe.reset();
    }

    @AfterEach
    void leave() {
        probe.release();
        visitors.forEach(BareClient::leave);
    }

    private BareClient visitor() {
        visitors.add(new BareClient(server));
        return visitors.get(visitors.size() - 1);
    }

    private BareClient user(String nameAndRole) {
        BareClient user = visitor();
        user.cookies.put("user", nameAndRole);
        return user;
    }

    private void tick() {
        cerebral.run("board.ticked").await().atMost(PATIENCE);
    }

    @Test
    void theFirstResponseIsWholeAndPrivate() {
        BareClient visitor = visitor();
        HttpResponse<String> page = visitor.get("/desk");
        then(page.body()).contains("<th>one</th>", "<p id=\"basket\">0</p>").doesNotContain("hunter2");
        then(page.headers().firstValue("Cache-Control").orElseThrow()).contains("private");

        String source = page.body().replaceFirst("(?s).*<script type=\"module\" src=\"([^\"]+)\".*", "$1");
        HttpResponse<String> client = visitor.get(source);
        then(client.body()).contains("WebSocket");
        then(client.headers().firstValue("Cache-Control").orElseThrow()).contains("immutable");
    }

    @Test
    void anotherSiteGetsNoSocket() {
        BareClient visitor = visitor();
        visitor.load("/desk");
        thenThrownBy(() -> visitor.connect("http://other.test"))
                .cause()
                .isInstanceOfSatisfying(
                        WebSocketHandshakeException.class,
                        refusal -> then(refusal.getResponse().statusCode()).isEqualTo(403));
    }

    @Test
    void aPageIsJoinedOnlyByItsVisitor() {
        BareClient owner = visitor();
        Socket own = owner.open("/desk");
        own.start("desk.named", "value", "Private").answer();

        BareClient other = visitor();
        other.load("/desk");
        Socket borrowed = other.join(own.secret, own.seen, "/desk");
        then(borrowed.joined().getBoolean("fresh")).isTrue();
        then(borrowed.update().encode()).contains("<title>Desk").doesNotContain("Private");

        then(own.start("desk.noted", "value", "!").answer()).isEqualTo("200");
        then(own.shown).contains("Private|!|");
    }

    @Test
    void aPageThatAnotherUserLeftIsLoadedAnew() {
        BareClient browser = user("ann.clerk");
        String secret = browser.load("/desk");
        browser.cookies.put("user", "bob.clerk");
        then(browser.join(secret, 0, "/desk").closeCode()).isEqualTo(RELOAD);
    }

    @Test
    void eachEventIsAuthorised() {
        Socket anonymous = visitor().open("/desk");
        then(anonymous.start("desk.hidden").answer()).startsWith("404");
        then(anonymous.start("desk.missing").answer()).startsWith("404");
        then(anonymous.start("desk.promoted").answer()).startsWith("401");
        then(anonymous.start("desk.audited").answer()).startsWith("401");
        then(anonymous.start("shelves.vaultOpened").answer()).startsWith("401");
        then(user("bob.clerk").open("/desk").start("desk.promoted").answer()).startsWith("403");
        then(probe.notes()).containsOnly("opened");

        then(user("ann.admin").open("/desk").start("desk.promoted").answer()).isEqualTo("200");
        then(probe.notes()).contains("promoted by ann");
    }

    @Test
    void eachNavigationIsAuthorised() {
        Socket socket = visitor().open("/desk");
        for (String url : List.of("/admin", "/vault", "/VAULT/")) {
            for (String kind : List.of("link", "visit")) {
                socket.shown = "";
                socket.event(JsonObject.of("t", kind, "url", url)).answer();
                then(socket.shown)
                        .as(kind + " " + url)
                        .contains("\"load\":true")
                        .doesNotContain("\"view\"");
            }
        }
        BareClient returning = visitor();
        then(returning.join(visitor().load("/desk"), 0, "/admin").closeCode()).isEqualTo(RELOAD);
        then(probe.notes()).containsOnly("opened");
    }

    @Test
    void anOldHandshakeIsRenewedAndALostRoleCounts() {
        BareClient ann = user("ann.admin");
        Socket socket = ann.open("/admin");
        then(socket.start("basket.added").answer()).isEqualTo("200");
        then(socket.start("basket.added").closeCode()).isEqualTo(RENEW);

        Socket renewed = ann.join(socket.secret, socket.seen, "/admin");
        then(renewed.joined().getBoolean("fresh")).isFalse();
        renewed.lastEvent = 1;
        renewed.start("basket.added").answer();
        then(renewed.shown).contains(">2<");

        ann.cookies.put("user", "ann.clerk");
        then(ann.join(socket.secret, renewed.seen, "/admin").closeCode()).isEqualTo(RELOAD);
    }

    @Test
    void aReactionRunsAsItsPagesUserAndEndsWithThePage() {
        Socket ann = user("ann.clerk").open("/desk");
        user("bob.admin").open("/shelf/tea").start("board.ticked").answer();
        await().atMost(PATIENCE).until(() -> probe.notes().containsAll(List.of("tick for ann", "tick for bob")));

        int before = pages.count();
        ann.wire.sendClose(1000, "").join();
        await().atMost(PATIENCE).until(() -> pages.count() < before);
        probe.reset();
        tick();
        await().atMost(PATIENCE).until(() -> probe.notes().contains("tick for bob"));
        then(probe.notes()).doesNotContain("tick for ann");
    }

    @Test
    void endingASessionClosesItsPages() {
        BareClient visitor = visitor();
        Socket first = visitor.open("/desk");
        Socket second = visitor.open("/desk");
        first.start("basket.left");
        then(second.closeCode()).isEqualTo(RELOAD);
        then(first.closeCode()).isEqualTo(RELOAD);
        then(first.messages.toString()).contains("/shelf/bye");
    }

    @Test
    void aSlowBrowserGetsMergedUpdates() {
        Socket socket = visitor().open("/desk");
        for (int i = 1; i <= 4; i++) {
            tick();
            int expected = i;
            await().atMost(PATIENCE).until(() -> socket.messages.size() == expected);
        }
        IntStream.range(0, 300).forEach(i -> tick());
        int last = Integer.parseInt(visitor().get("/desk").body().replaceFirst("(?s).*id=\"ticks\">(\\d+).*", "$1"));
        IntStream.range(0, 4).forEach(i -> socket.update());
        then(socket.update().encode()).contains(">" + last + "<");
    }

    @Test
    void whatWasNotSeenIsSentAgainAfterALostConnection() {
        BareClient visitor = visitor();
        Socket first = visitor.open("/desk");
        first.start("basket.added");
        await().atMost(PATIENCE).until(() -> first.messages.toString().contains("done"));
        first.wire.abort();

        Socket second = visitor.join(first.secret, 0, "/desk");
        then(second.joined().getBoolean("fresh")).isFalse();
        second.start("basket.added").answer();
        second.start("desk.heard").answer();
        then(second.shown).contains(">1<").doesNotContain(">2<");
        then(probe.notes()).containsExactly("opened", "added", "{}");
    }

    @Test
    void aVisitorsOldestPageMakesRoom() {
        BareClient visitor = visitor();
        Socket first = visitor.open("/desk");
        Socket second = visitor.open("/desk");
        first.start("desk.heard").answer();
        visitor.open("/desk");
        then(second.closeCode()).isEqualTo(DISPLACED);
        then(first.start("desk.heard").answer()).isEqualTo("200");
    }

    @Test
    void onlySoManyPagesAndSocketsWait() {
        BareClient first = visitor();
        String secret = first.load("/shelf/tea");
        IntStream.range(0, 3).forEach(i -> visitor().load("/shelf/tea"));
        Socket late = first.join(secret, 0, "/shelf/tea");
        then(late.joined().getBoolean("fresh")).isTrue();
        then(late.update().getString("view")).contains("<h1>tea</h1>");

        List<Socket> silent = IntStream.range(0, 4)
                .mapToObj(i -> first.connect("http://" + server.getAuthority()))
                .toList();
        then(silent.get(0).closeCode()).isEqualTo(1013);
    }

    @Test
    void eventsBeyondTheRateWaitAndBeyondTheQueueCloseTheSocket() {
        Socket socket = visitor().open("/desk");
        long start = System.nanoTime();
        IntStream.range(0, 12).forEach(i -> socket.start("desk.waited", "value", "" + i));
        await().atMost(PATIENCE).until(() -> probe.notes().contains("11"));
        then(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(Duration.ofSeconds(1));
        then(String.join(" ", probe.notes())).isEqualTo("opened 0 1 2 3 4 5 6 7 8 9 10 11");

        then(socket.start("desk.heard").closeCode()).isEqualTo(VIOLATION);
    }

    @Test
    void whatNoClientSendsClosesTheSocket() {
        List<String> messages = List.of(
                "",
                "not JSON",
                "[]",
                "{\"t\":\"run\",\"id\":1,\"signal\":\"desk.heard\",\"fields\":[[\"a\",1]]}",
                "{\"t\":\"link\",\"id\":1,\"url\":\"http://other.test/\"}",
                "{\"t\":\"seen\",\"n\":1}",
                "+" + "x".repeat(5000));
        for (String message : messages) {
            then(visitor().open("/desk").send(message).closeCode()).as(message).isEqualTo(VIOLATION);
        }
        Socket socket = visitor().open("/desk");
        socket.sendBytes(10);
        then(socket.closeCode()).isEqualTo(VIOLATION);
    }

    @Test
    void uploadsAreCheckedBeforeAnyByteIsStored() {
        Socket socket = visitor().open("/desk");
        then(socket.event(upload("desk.uploaded", 200_000)).answer())
                .startsWith("413")
                .contains("max-upload-size");
        then(socket.event(upload("desk.promoted", 10)).answer()).startsWith("401");

        then(socket.event(upload("desk.uploaded", 30_000)).answer()).isEqualTo("200");
        socket.sendBytes(20_000);
        socket.event(JsonObject.of("t", "run", "signal", "desk.uploaded", "fields", JsonArray.of(), "upload", 3));
        then(socket.answer()).isEqualTo("400 The files did not arrive. Send them again.");
    }

    private static JsonObject upload(String signal, int size) {
        JsonObject file = JsonObject.of("field", "poster", "name", "a.png", "type", "image/png", "size", size);
        return JsonObject.of("t", "upload", "signal", signal, "files", JsonArray.of(file));
    }

    @Test
    void theKitDrivesTheApplicationsOwnPages() {
        try (CerebralTest test = CerebralTest.ofApplication()) {
            TestPage page =
                    TestPage.open(test, "/shelves").fill("#colour", "red").click("#add");
            then(page.url()).isEqualTo("/shelves?colour=red");
            then(page.texts("h1, #basket")).containsExactly("1", "red");
        }
    }
}
