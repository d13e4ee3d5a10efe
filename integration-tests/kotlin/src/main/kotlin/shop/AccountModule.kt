package shop

import io.quarkiverse.cerebral.CerebralModule
import io.quarkiverse.cerebral.InitialState
import io.quarkiverse.cerebral.Operators.call
import io.quarkiverse.cerebral.Operators.sequence
import io.quarkiverse.cerebral.Scope
import io.quarkiverse.cerebral.ServerOnly
import io.quarkiverse.cerebral.Signal
import io.quarkiverse.cerebral.router.Route
import io.smallrye.common.annotation.Blocking
import io.smallrye.mutiny.Uni
import io.vertx.core.Context
import jakarta.enterprise.context.ApplicationScoped
import java.time.LocalDate

enum class Plan { FREE, PAID }

data class Profile(
    val name: String,
    val born: LocalDate,
    val topics: Set<String>,
    val plan: Plan = Plan.FREE,
    val nickname: String? = null,
) {
    init {
        require(name != nickname) { "Choose another nickname." }
    }
}

data class Account(
    val profile: Profile? = null,
    @ServerOnly val token: String = "secret",
    @ServerOnly val isAdmin: Boolean = true,
    @get:ServerOnly val pin: Int = 1234,
    val loadedOnEventLoop: Boolean? = null,
)

data class Loaded(val onEventLoop: Boolean)

@JvmRecord
data class Paging(val page: Int = 1, val order: String = "new")

data class Listing(val shown: String = "")

@ApplicationScoped
class Archive {
    @Blocking
    fun load() = Loaded(Context.isOnEventLoopThread())

    fun touch(): Uni<Unit> = Uni.createFrom().item(Unit)
}

@CerebralModule("account", scope = Scope.SESSION)
class AccountModule(private val archive: Archive) {

    @InitialState
    fun initial() = Account()

    @Signal(exposed = true)
    fun saved(account: Account, profile: Profile) = account.copy(profile = profile)

    @Signal(exposed = true)
    fun loaded() = sequence(call(archive::load), call(archive::touch), call(::keep))

    private fun keep(account: Account, loaded: Loaded) = account.copy(loadedOnEventLoop = loaded.onEventLoop)
}

@CerebralModule("listing")
class ListingModule {

    @InitialState
    fun initial() = Listing()

    @Signal
    @Route("/listing")
    fun opened(paging: Paging) = Listing("${paging.page} by ${paging.order}")
}
