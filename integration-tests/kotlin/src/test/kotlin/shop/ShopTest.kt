package shop

import io.quarkiverse.cerebral.testing.CerebralTest
import io.quarkiverse.cerebral.testing.TestPage
import io.quarkus.test.junit.QuarkusTest
import io.restassured.RestAssured.given
import io.restassured.filter.cookie.CookieFilter
import io.restassured.response.Response
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test

/** A Kotlin application as its clients see it. */
@QuarkusTest
class ShopTest {

    private val cookies = CookieFilter()

    private fun signal(name: String, props: String = "{}"): Response =
        given().filter(cookies).contentType("application/json").body(props).post("/cerebral/signals/$name")

    private fun violations(answer: Response): Map<String?, String?> {
        assertThat(answer.statusCode).isEqualTo(400)
        return answer.jsonPath().getList<Map<String, String>>("violations").associate { it["field"] to it["message"] }
    }

    @Test
    fun `a sealed type chooses the path, and copy writes the state`() {
        signal("cart.added", """{"sku":"tea"}""")
        signal("cart.added", """{"sku":"tea","quantity":2}""")
        signal("cart.added", """{"sku":"coal"}""")

        assertThat(signal("cart.closed").asString()).isEqualTo(
            """{"lines":[{"sku":"tea","quantity":1},{"sku":"tea","quantity":2}],""" +
                """"problem":"We do not sell that.","isOpen":false,"count":3}""",
        )
    }

    @Test
    fun `a missing prop gets its default, null or no elements`() {
        val answer = signal("account.saved", """{"name":"ann","born":"2000-02-29"}""")

        assertThat(answer.jsonPath().getMap<String, Any?>("profile")).isEqualTo(
            mapOf("name" to "ann", "born" to "2000-02-29", "topics" to listOf<String>(), "plan" to "FREE", "nickname" to null),
        )
    }

    @Test
    fun `each prop that cannot be missing is named`() {
        assertThat(violations(signal("account.saved", """{"name":null}""")))
            .isEqualTo(mapOf("name" to "is required", "born" to "is required"))
    }

    @Test
    fun `a prop that does not fit is not also called missing`() {
        val answer = signal("account.saved", """{"name":"ann","born":"soon"}""")

        assertThat(answer.jsonPath().getList<String>("violations.field")).containsExactly("born")
        assertThat(violations(answer)["born"]).contains("date")
    }

    @Test
    fun `null does not replace a default`() {
        assertThat(violations(signal("account.saved", """{"name":"ann","born":"2000-02-29","plan":null}""")))
            .containsOnlyKeys("plan")
    }

    @Test
    fun `constraints and require speak to the client`() {
        assertThat(violations(signal("cart.added", """{"sku":" "}"""))).containsOnlyKeys("sku")
        assertThat(violations(signal("account.saved", """{"name":"ann","born":"2000-02-29","nickname":"ann"}""")))
            .containsValue("Choose another nickname.")
    }

    @Test
    fun `server-only properties stay hidden, and a blocking function leaves the event loop`() {
        assertThat(signal("account.loaded").asString()).isEqualTo("""{"profile":null,"loadedOnEventLoop":false}""")
    }

    @Test
    fun `a record keeps its defaults too`() {
        assertThat(given().get("/listing?page=3").asString()).isEqualTo("""{"shown":"3 by new"}""")
    }

    @Test
    fun `a live page follows a data class`() {
        CerebralTest.ofApplication().use { app ->
            TestPage.open(app, "/cart").use { page ->
                assertThat(page.text("#problem")).isEqualTo("none")

                page.fill("input", "tea").submit("form")
                app.run("cart.closed")

                assertThat(page.text("li")).isEqualTo("1 tea")
                assertThat(page.text("#open")).isEqualTo("false")
            }
        }
    }
}
