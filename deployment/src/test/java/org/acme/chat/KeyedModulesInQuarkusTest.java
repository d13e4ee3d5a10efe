package org.acme.chat;

import static io.quarkiverse.cerebral.Tags.state;
import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.deployment.live.app.CookieLogin;
import io.quarkiverse.cerebral.testing.CerebralTest;
import io.quarkiverse.cerebral.testing.TestPage;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.test.QuarkusUnitTest;
import io.restassured.response.Response;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import org.acme.chat.InboxesModule.Notification;
import org.acme.chat.RoomsModule.Room;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The rooms and notifications of docs/keyed-modules.md, with real requests, identities and meters. */
class KeyedModulesInQuarkusTest {

    @RegisterExtension
    static final QuarkusUnitTest APPLICATION = new QuarkusUnitTest()
            .withApplicationRoot(jar -> jar.addPackage(RoomsModule.class.getPackage())
                    .addClass(CookieLogin.class)
                    .addAsResource("acme/room.html", "templates/room.html")
                    .addAsResource("acme/notifications.html", "templates/notifications.html"))
            .overrideConfigKey("quarkus.cerebral.strict", "true")
            .overrideConfigKey("quarkus.cerebral.limits.instance-size", "1K")
            .overrideConfigKey("quarkus.otel.enabled", "false");

    @Singleton
    static class Greeter {
        @Produces
        @Singleton
        static SimpleMeterRegistry registry() {
            return new SimpleMeterRegistry();
        }

        void greet(@Observes StartupEvent started, Cerebral cerebral) {
            cerebral.run("rooms.said", Map.of("room", "lobby", "text", "Welcome"))
                    .await()
                    .atMost(Duration.ofMinutes(1));
        }
    }

    @Inject
    Cerebral cerebral;

    @Inject
    MeterRegistry meters;

    private static String page(String path, String user) {
        return given().accept("text/html")
                .cookie("user", user + ".member")
                .get(path)
                .asString();
    }

    private static Response say(String room, String text) {
        return given().contentType("application/json")
                .body(Map.of("room", room, "text", text))
                .post("/cerebral/signals/chat.said");
    }

    // tag::test[]
    @Test
    void twoVisitorsShareARoom() {
        try (CerebralTest ann = CerebralTest.of(new RoomsModule(), new ChatModule())) {
            CerebralTest kim = ann.newVisitor();
            ann.visit("/rooms/hall?name=ann");
            kim.visit("/rooms/hall?name=kim");

            kim.run("chat.said", new ChatModule.Said("hall", "Hello"));

            assertThat(ann.get(state(Room::lines))).containsExactly("Hello");
            assertThat(ann.get(state(Room::people))).containsExactly("ann", "kim");
        }
    }
    // end::test[]

    @Test
    void aPageShowsItsOwnRoomAndWhoIsThere() {
        try (CerebralTest app = CerebralTest.ofApplication();
                TestPage ann = TestPage.open(app, "/rooms/hall?name=ann");
                TestPage zoe = TestPage.open(app.newVisitor(), "/rooms/Hall?name=zoe")) {
            try (TestPage kim = TestPage.open(app.newVisitor(), "/rooms/hall?name=kim")) {
                kim.fill("[name=text]", "Hello").submit("form");
                assertThat(ann.texts("b")).containsExactly("ann", "kim");
            }
            assertThat(ann.texts("li")).containsExactly("Hello");
            assertThat(ann.texts("b")).containsExactly("ann");
            assertThat(zoe.texts("li")).isEmpty();
        }
    }

    @Test
    void anObserverWritesAnInstance() {
        assertThat(page("/rooms/lobby", "ann")).contains("<li>Welcome</li>");
    }

    @Test
    void aUserReadsAndEmptiesOnlyTheirOwnInbox() {
        // tag::notify[]
        cerebral.run("inboxes.notified", new Notification("kim", "Your order has shipped."))
                .await()
                .atMost(Duration.ofSeconds(30));
        // end::notify[]
        assertThat(page("/notifications?user=kim", "ann")).contains("<ul>").doesNotContain("shipped");

        assertThat(dismiss("ann").asString()).doesNotContain("shipped");
        assertThat(page("/notifications", "kim")).contains("<li>Your order has shipped.</li>");

        dismiss("kim");
        assertThat(page("/notifications", "kim")).contains("<ul>").doesNotContain("shipped");
    }

    private static Response dismiss(String user) {
        Response response = given().cookie("user", user + ".member")
                .contentType("application/json")
                .body(Map.of("user", "kim"))
                .post("/cerebral/signals/bell.dismissed");
        assertThat(response.statusCode()).isEqualTo(200);
        return response;
    }

    @Test
    void aRefusalNamesItsLimitAndLosesNothing() {
        assertThat(say("attic", "kept").statusCode()).isEqualTo(200);

        Response longKey = say("k".repeat(257), "lost");
        assertThat(longKey.statusCode()).isEqualTo(400);
        assertThat(longKey.asString()).contains("quarkus.cerebral.limits.key-length");
        Response large = say("attic", "x".repeat(2000));
        assertThat(large.statusCode()).isEqualTo(413);
        assertThat(large.asString()).contains("quarkus.cerebral.limits.instance-size");

        assertThat(page("/rooms/attic", "ann")).contains("<li>kept</li>").doesNotContain("xxx");
    }

    @Test
    void noMeterIsTaggedWithAKey() {
        assertThat(say("boudoir", "psst").statusCode()).isEqualTo(200);

        assertThat(meters.get("cerebral.signals").tag("signal", "rooms.said").timers())
                .isNotEmpty();
        assertThat(meters.get("cerebral.instances").gauge().value()).isNotNegative();
        assertThat(meters.getMeters())
                .noneMatch(meter -> meter.getId().toString().contains("boudoir"));
    }
}
