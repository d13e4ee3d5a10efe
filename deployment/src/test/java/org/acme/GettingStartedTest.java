package org.acme;

import static io.quarkiverse.cerebral.Tags.state;
import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quarkiverse.cerebral.testing.CerebralTest;
import io.quarkiverse.cerebral.testing.TestPage;
import io.quarkus.test.QuarkusUnitTest;
import java.util.List;
import java.util.Map;
import org.acme.CounterModule.Counter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The code of the README and of docs/getting-started.md. */
class GettingStartedTest {

    @RegisterExtension
    static final QuarkusUnitTest APPLICATION = new QuarkusUnitTest()
            .withApplicationRoot(jar -> jar.addClasses(CounterModule.class, PageModule.class, UsersModule.class)
                    .addAsResource("acme/counter.html", "templates/counter.html"))
            .overrideConfigKey("quarkus.cerebral.strict", "true");

    @Test
    void eachVisitorHasACount() {
        Map<String, String> cookies =
                given().post("/cerebral/signals/counter.clicked").cookies();

        assertThat(given().cookies(cookies).get("/counter").asString()).isEqualTo("{\"count\":1}");
        assertThat(given().get("/counter").asString()).isEqualTo("{\"count\":0}");
    }

    // tag::test[]
    @Test
    void aClickCounts() {
        CerebralTest app = CerebralTest.of(new CounterModule());
        app.run("counter.clicked");
        assertEquals(1, app.get(state(Counter::count)));
    }
    // end::test[]

    @Test
    void thePageCountsInEveryTab() {
        // tag::page[]
        try (CerebralTest app = CerebralTest.ofApplication();
                TestPage first = TestPage.open(app, "/");
                TestPage second = TestPage.open(app.newRequest(), "/")) {
            first.click("button");
            assertThat(second.text("p")).isEqualTo("Clicked 1 times");
        }
        // end::page[]
    }

    @Test
    void aRouteGathersTwoAnswers() {
        CerebralTest app = CerebralTest.ofApplication()
                .mockResolved("http.get", Map.of("status", 200, "result", Map.of("name", "Ann")))
                .mockResolved("http.get", Map.of("status", 200, "result", List.of(Map.of("item", "tea"))));

        app.visit("/users/7");

        assertThat(app.get(state("users")))
                .isEqualTo(Map.of(
                        "user", Map.of("name", "Ann"), "orders", List.of(Map.of("item", "tea")), "orderCount", 1L));
    }
}
