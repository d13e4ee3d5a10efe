package org.acme

import io.quarkiverse.cerebral.testing.CerebralTest
import io.quarkiverse.cerebral.testing.TestPage
import io.quarkus.test.junit.QuarkusTest
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test

@QuarkusTest
class CounterPageTest {

    @Test
    fun `a click counts in every tab`() {
        CerebralTest.ofApplication().use { app ->
            TestPage.open(app, "/counter").use { first ->
                TestPage.open(app.newRequest(), "/counter").use { second ->
                    first.click("button")

                    assertEquals("Count: 1", second.text("p"))
                }
            }
        }
    }
}
