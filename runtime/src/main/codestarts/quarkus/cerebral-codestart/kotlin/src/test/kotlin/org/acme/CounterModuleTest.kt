package org.acme

import io.quarkiverse.cerebral.Tags.state
import io.quarkiverse.cerebral.testing.CerebralTest
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test

class CounterModuleTest {

    @Test
    fun `a click counts`() {
        CerebralTest.of(CounterModule()).use { app ->
            app.run("counter.clicked")

            assertEquals(1, app.get(state(Counter::count)))
        }
    }
}
