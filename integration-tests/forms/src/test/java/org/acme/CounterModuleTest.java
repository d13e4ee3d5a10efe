package org.acme;

import static io.quarkiverse.cerebral.Tags.state;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quarkiverse.cerebral.testing.CerebralTest;
import org.junit.jupiter.api.Test;

class CounterModuleTest {

    @Test
    void aClickCountsForTheVisitorAndForAll() {
        try (CerebralTest app = CerebralTest.of(new CounterModule(), new TotalModule())) {
            app.run("counter.clicked");

            assertEquals(1, app.get(state(Counter::count)));
            assertEquals(1, app.get(state(TotalModule.Total::count)));
        }
    }
}
