package org.acme;

import static io.quarkiverse.cerebral.Tags.state;
import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.testing.CerebralTest;
import io.quarkiverse.cerebral.testing.TestPage;
import io.quarkus.test.QuarkusUnitTest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The code of the README, and the application that the codestart generates. */
class GettingStartedTest {

    @RegisterExtension
    static final QuarkusUnitTest APPLICATION = new QuarkusUnitTest()
            .withApplicationRoot(jar -> jar.addClasses(Counter.class, CounterModule.class, UsersModule.class)
                    .addAsResource("acme/counter.html", "templates/counter.html"))
            .overrideConfigKey("quarkus.cerebral.strict", "true");

    @Test
    void eachVisitorHasACount() {
        Map<String, String> cookies =
                given().post("/cerebral/signals/counter.clicked").cookies();

        assertThat(given().cookies(cookies).get("/counter").asString()).contains("Count: 1");
        assertThat(given().get("/counter").asString()).contains("Count: 0");
    }

    @Test
    void thePageCountsInEveryTab() {
        // tag::page[]
        try (CerebralTest app = CerebralTest.ofApplication();
                TestPage first = TestPage.open(app, "/counter");
                TestPage second = TestPage.open(app.newRequest(), "/counter")) {
            first.click("button");
            assertThat(second.text("p")).isEqualTo("Count: 1");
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
