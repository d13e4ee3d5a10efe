package org.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quarkiverse.cerebral.testing.CerebralTest;
import io.quarkiverse.cerebral.testing.TestPage;
import io.quarkus.test.junit.QuarkusTest;
import org.junit.jupiter.api.Test;

@QuarkusTest
class CounterPageTest {

    @Test
    void aClickCountsInEveryTab() {
        try (CerebralTest app = CerebralTest.ofApplication();
                TestPage first = TestPage.open(app, "/counter");
                TestPage second = TestPage.open(app.newRequest(), "/counter")) {
            first.click("button");

            assertEquals("Count: 1", second.text("p"));
        }
    }
}
