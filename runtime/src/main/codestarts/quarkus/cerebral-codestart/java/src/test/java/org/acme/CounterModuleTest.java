package org.acme;

import static io.quarkiverse.cerebral.Tags.state;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quarkiverse.cerebral.testing.CerebralTest;
import org.junit.jupiter.api.Test;

class CounterModuleTest {

    @Test
    void aClickCounts() {
        try (CerebralTest app = CerebralTest.of(new CounterModule())) {
            app.run("counter.clicked");

            assertEquals(1, app.get(state(Counter::count)));
        }
    }
}
