package io.quarkiverse.cerebral.deployment.web;

import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.restassured.RestAssured.given;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.runtime.memory.MemoryBudget;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.test.common.http.TestHTTPResource;
import io.vertx.core.Vertx;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Declared props and the budget for bodies, over HTTP. */
class ClientBodiesTest {

    private static final String URL = "/cerebral/signals/orders.placed";
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    @RegisterExtension
    static final QuarkusUnitTest APP = new QuarkusUnitTest()
            .withApplicationRoot(jar -> jar.addClasses(OrdersModule.class))
            .overrideConfigKey("quarkus.cerebral.bodies.max-memory", "4M")
            .overrideConfigKey("quarkus.cerebral.bodies.max-wait", "0");

    @CerebralModule("orders")
    static class OrdersModule {
        record Orders(List<Item> items, Address address) {}

        @InitialState
        Orders initial() {
            return new Orders(List.of(), null);
        }

        // tag::declared[]
        record Address(String city, String zip) {}

        record Item(String sku, int quantity) {}

        record Placed(Address address, List<Item> items, LocalDate deliverOn, boolean gift) {}

        @Signal(exposed = true, props = Placed.class)
        Sequence placed() {
            return sequence(
                    set(moduleState(Orders::address), props(Placed::address)),
                    set(moduleState(Orders::items), props(Placed::items)));
        }
        // end::declared[]
    }

    @TestHTTPResource
    URI server;

    @Inject
    MemoryBudget budget;

    @Inject
    Vertx vertx;

    @Test
    void aDottedFormIsReadWithOrWithoutASlashAfterTheSignal() {
        for (String url : List.of(URL, URL + "/")) {
            String answer = given().contentType("application/x-www-form-urlencoded")
                    .accept("application/json")
                    .body("address.city=Oslo&items[0].sku=tea&items[0].quantity=2&deliverOn=2030-12-31&gift=yes")
                    .post(url)
                    .asString();

            assertThat(answer.replace('"', '\''))
                    .isEqualTo("{'items':[{'sku':'tea','quantity':2}],'address':{'city':'Oslo','zip':null}}");
        }
    }

    @Test
    void withoutRoomALargeBodyGetsA503AndASmallOnePasses() {
        String large = "x".repeat(500_000);
        try (MemoryBudget.Lease others = budget.lease(vertx.getOrCreateContext())) {
            await().atMost(PATIENCE).until(() -> budget.used() == 0);
            assertThat(others.claim(4 << 20).succeeded()).isTrue();

            for (var request : List.of(
                    given().contentType("application/json").body("{\"note\":\"" + large + "\"}"),
                    given().multiPart("note", large))) {
                request.accept("application/json")
                        .post(URL)
                        .then()
                        .statusCode(503)
                        .body(containsString("quarkus.cerebral.bodies.max-memory"));
            }
            given().contentType("application/json").body("{}").post(URL).then().statusCode(200);
        }
        given().multiPart("note", large)
                .accept("application/json")
                .post(URL)
                .then()
                .statusCode(200);
    }

    @Test
    void aClientThatLeavesInTheMiddleGivesItsRoomBack() throws IOException {
        await().atMost(PATIENCE).until(() -> budget.used() == 0);
        try (Socket socket = new Socket(server.getHost(), server.getPort())) {
            String head = "POST " + URL + " HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n";
            socket.getOutputStream()
                    .write((head + "Content-Length: 900000\r\n\r\n" + " ".repeat(200_000)).getBytes(UTF_8));

            await().atMost(PATIENCE).until(() -> budget.used() == 400_000);
        }
        await().atMost(PATIENCE).until(() -> budget.used() == 0);
    }
}
