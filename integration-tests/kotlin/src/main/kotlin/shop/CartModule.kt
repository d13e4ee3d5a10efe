package shop

import io.quarkiverse.cerebral.CerebralModule
import io.quarkiverse.cerebral.Computed
import io.quarkiverse.cerebral.InitialState
import io.quarkiverse.cerebral.Operators.call
import io.quarkiverse.cerebral.Operators.sequence
import io.quarkiverse.cerebral.Operators.set
import io.quarkiverse.cerebral.Scope
import io.quarkiverse.cerebral.Signal
import io.quarkiverse.cerebral.Tags.moduleState
import io.quarkiverse.cerebral.router.Route
import jakarta.validation.constraints.NotBlank

// tag::cart[]
data class Line(val sku: String, val quantity: Int)

data class Cart(val lines: List<Line> = emptyList(), val problem: String? = null, val isOpen: Boolean = true)

data class Added(@field:NotBlank val sku: String, val quantity: Int = 1)

sealed interface Lookup {
    data class Found(val line: Line) : Lookup

    data object Unknown : Lookup
}

@CerebralModule("cart", scope = Scope.SESSION)
class CartModule {

    @InitialState
    fun initial() = Cart()

    @Signal
    @Route("/cart", view = "cart")
    fun opened() {}

    @Signal(exposed = true, props = Added::class)
    fun added() = sequence(
        call(::find)
            .on(Lookup.Found::class.java, call(::add))
            .on(Lookup.Unknown::class.java, set(moduleState(Cart::problem), "We do not sell that.")),
    )

    @Signal(exposed = true)
    fun closed(cart: Cart) = cart.copy(isOpen = false)

    @Computed
    fun count(cart: Cart) = cart.lines.sumOf { it.quantity }

    fun find(added: Added): Lookup =
        if (added.sku == "tea") Lookup.Found(Line(added.sku, added.quantity)) else Lookup.Unknown

    fun add(cart: Cart, found: Lookup.Found) = cart.copy(lines = cart.lines + found.line, problem = null)
}
// end::cart[]
