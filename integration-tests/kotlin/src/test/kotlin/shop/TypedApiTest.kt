package shop

import com.fasterxml.jackson.databind.ObjectMapper
import io.quarkiverse.cerebral.ModuleDefinition
import io.quarkiverse.cerebral.Operators.call
import io.quarkiverse.cerebral.Operators.effect
import io.quarkiverse.cerebral.Operators.sequence
import io.quarkiverse.cerebral.Operators.set
import io.quarkiverse.cerebral.Step
import io.quarkiverse.cerebral.Tags.item
import io.quarkiverse.cerebral.Tags.moduleState
import io.quarkiverse.cerebral.Tags.state
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder
import io.quarkiverse.cerebral.runtime.tree.spec.MethodSpec
import io.quarkiverse.cerebral.runtime.types.RoundTripCheck
import io.quarkiverse.cerebral.runtime.types.Strictness
import io.quarkiverse.cerebral.testing.CerebralTest
import jakarta.validation.constraints.NotBlank
import java.time.LocalDate
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test

/** Kotlin's references and classes in the typed API, without Quarkus. */
class TypedApiTest {

    @JvmInline
    value class Sku(val text: String)

    data class Shelf(val sku: Sku, val last: Lookup = Lookup.Unknown, val label: String = "") {
        val title get() = "$label!"
    }

    data class Unchecked(@param:NotBlank val title: String)

    data class Point(val xPos: Int = 0)

    data class Filter(val text: String = "all", val plan: Plan?)

    private val ann = Profile("ann", LocalDate.EPOCH, setOf("tea"), nickname = "annie")

    private fun app(state: Any, vararg steps: Step, props: Class<*> = Void.TYPE) = CerebralTest.of(
        ModuleDefinition.create()
            .module("it", ModuleDefinition.create().state(state).signal("ran", props, sequence(*steps))),
    )

    private fun mistakes(type: Class<*>, mapper: ObjectMapper = ObjectMapper().findAndRegisterModules()) = buildList {
        val converter = EngineBuilder.converterFor { mapper }
        RoundTripCheck.check("it", converter.types().of(type), converter, Strictness(true), this)
    }

    fun filtered(filter: Filter) = Listing(filter.text)

    fun needsSku(added: Added) = Listing(added.sku)

    suspend fun waited(cart: Cart) = cart

    @Test
    fun `references to properties are tags`() {
        val cart = Cart(listOf(Line("tea", 2)), isOpen = false)
        val app = app(cart)

        assertThat(app.get(state(Cart::class.java))).isEqualTo(cart)
        assertThat(app.get(state(Cart::lines))).containsExactly(Line("tea", 2))
        assertThat(app.get(state(Cart::isOpen))).isFalse()
        assertThat(app.get(state(Cart::problem))).isNull()
        assertThat(app.get(item(state(Cart::lines), 0).at(Line::sku))).isEqualTo("tea")
        assertThat(app.get(item(state(Cart::lines), 0).at(Line::quantity))).isEqualTo(2)
    }

    @Test
    fun `value classes, sealed types and data objects come back`() {
        val found = Lookup.Found(Line("tea", 1))
        val app = app(Shelf(Sku("tea")), set(moduleState(Shelf::last), found), set(moduleState(Shelf::label), "Tea"))
        assertThat(app.get(state(Shelf::class.java))).isEqualTo(Shelf(Sku("tea")))
        assertThat(app.get(state(Shelf::last))).isSameAs(Lookup.Unknown)

        app.run("it.ran")

        assertThat(app.get(state(Shelf::class.java))).isEqualTo(Shelf(Sku("tea"), found, "Tea"))
        assertThat(app.get(state(Shelf::title))).isEqualTo("Tea!")
        assertThat(app.get(state("it.sku"))).isEqualTo("tea")
    }

    @Test
    fun `a lambda and a property of a value class are no accessors`() {
        assertThatThrownBy { state<Cart, Int> { it.lines.size } }.hasMessageContaining("but got a lambda in TypedApiTest")
        assertThatThrownBy { state(Shelf::sku) }.hasMessageContainingAll("Shelf::sku is of a value class", "text path")
    }

    @Test
    fun `steps are named after functions, but not after lambdas`() {
        assertThat(call(::filtered)).hasToString("filtered")
        assertThat(effect { }).hasToString("effect")
    }

    @Test
    fun `null cannot be written where the type forbids it`() {
        val app = app(Account(ann), set(moduleState(Account::profile).at(Profile::name), null))

        assertThatThrownBy { app.run("it.ran") }.hasMessageContaining("Its name cannot be null.")
        assertThat(app.get(state(Account::profile))).isEqualTo(ann)
    }

    @Test
    fun `a write must keep the rules of the constructor`() {
        val app = app(Account(ann), set(moduleState(Account::profile).at(Profile::nickname), "ann"))

        assertThatThrownBy { app.run("it.ran") }.hasMessageContaining("Choose another nickname.")
        assertThat(app.get(state(Account::profile))).isEqualTo(ann)
    }

    @Test
    fun `the flow check asks only for props that have no default and cannot be null`() {
        val app = app(Listing(), call(::filtered), props = Paging::class.java)
        assertThat(app.run("it.ran").get(state(Listing::shown))).isEqualTo("all")

        assertThatThrownBy { app(Listing(), call(::needsSku), props = Paging::class.java).run("it.ran") }
            .hasMessageContainingAll("the prop \"sku\"", "make it nullable or give it a default")
            .hasMessageNotContaining("quantity")
    }

    @Test
    fun `a suspend function is refused`() {
        assertThatThrownBy { MethodSpec.of(javaClass.methods.single { it.name == "waited" }, this) }
            .hasMessageContaining("Remove suspend, and return a Uni or make it @Blocking.")
    }

    @Test
    fun `start-up names what would silently go wrong`() {
        assertThat(mistakes(Added::class.java)).isEmpty()
        assertThat(mistakes(Added::class.java, ObjectMapper()).single()).contains("Added", "jackson-module-kotlin")
        assertThat(mistakes(Unchecked::class.java).single()).contains("@NotBlank on title", "Write @field:NotBlank.")
        assertThat(mistakes(Point::class.java).single()).contains("xPos", "two lower-case letters")
    }
}
