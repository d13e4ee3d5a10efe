package org.acme.shop;

import static io.quarkiverse.cerebral.Tags.state;
import static io.restassured.RestAssured.get;
import static io.restassured.RestAssured.given;
import static io.restassured.RestAssured.post;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.testing.CerebralTest;
import io.quarkus.test.QuarkusUnitTest;
import java.math.BigDecimal;
import java.util.Map;
import org.acme.shop.CartModule.Added;
import org.acme.shop.CartModule.Cart;
import org.acme.shop.CartModule.Line;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Plain methods with real beans and threads, and the code of docs/modules.md. */
class PlainMethodsInQuarkusTest {

    private static final String VIRTUAL = Runtime.version().feature() >= 21 ? "a virtual thread" : "another thread";

    @RegisterExtension
    static final QuarkusUnitTest APPLICATION = new QuarkusUnitTest()
            .withApplicationRoot(jar -> jar.addPackage(CartModule.class.getPackage()))
            .overrideConfigKey("quarkus.cerebral.strict", "true");

    @Test
    void annotationsChooseTheThread() {
        assertThat(get("/threads").jsonPath().getList("places"))
                .containsExactly(
                        "plain on the event loop",
                        "transactional on another thread",
                        "interceptor on another thread",
                        "virtual on " + VIRTUAL,
                        "read on another thread",
                        "peek on the event loop");
    }

    @Test
    void aSignalThatIsAMethodRunsWithItsInterceptors() {
        assertThat(post("/cerebral/signals/threads.blocked").jsonPath().getList("places"))
                .containsExactly("signal on another thread", "interceptor on another thread");
    }

    @Test
    void aSignalSleepsOnAVirtualThreadWithinItsRequest() {
        assertThat(post("/cerebral/signals/threads.slept").jsonPath().getList("places"))
                .containsExactly("signal in its request on " + VIRTUAL, "interceptor on " + VIRTUAL);
    }

    @Test
    void aSecurityAnnotationGuardsClientsOnly() {
        assertThat(post("/cerebral/signals/threads.denied").statusCode()).isEqualTo(403);
        try (CerebralTest app = CerebralTest.ofApplication()) {
            assertThat(app.run("threads.denied").get(state(Threads.Seen::places)))
                    .containsExactly("denied on another thread");
        }
    }

    @Test
    void theCartIsFilledAndEmptied() {
        var added = post("/api/cart/tea");
        assertThat(added.asString()).isEqualTo("[{\"sku\":\"tea\",\"price\":3.50}]");

        var visitor = given().cookies(added.cookies()).contentType("application/json");
        assertThat(visitor.body(Map.of("sku", "coal"))
                        .post("/cerebral/signals/cart.added")
                        .asString())
                .endsWith("\"problem\":\"We sell no coal.\",\"total\":3.50}");
        assertThat(visitor.post("/cerebral/signals/cart.emptied").asString())
                .isEqualTo("{\"lines\":[],\"problem\":\"\",\"total\":0}");
    }

    @Test
    void anInjectedProviderIsMocked() {
        // tag::mock[]
        try (CerebralTest app = CerebralTest.ofApplication().mock("prices.of", BigDecimal.TEN)) {
            app.run("cart.added", new Added("gold"));

            assertThat(app.get(state(Cart::lines))).containsExactly(new Line("gold", BigDecimal.TEN));
        }
        // end::mock[]
    }
}
