package org.acme

import io.quarkiverse.cerebral.CerebralModule
import io.quarkiverse.cerebral.InitialState
import io.quarkiverse.cerebral.Scope
import io.quarkiverse.cerebral.Signal
import io.quarkiverse.cerebral.router.Route

data class Counter(val count: Int = 0)

@CerebralModule("counter", scope = Scope.SESSION)
class CounterModule {

    @InitialState
    fun initial() = Counter()

    @Signal
    @Route("/counter", view = "counter")
    fun opened() {}

    @Signal(exposed = true)
    fun clicked(counter: Counter) = counter.copy(count = counter.count + 1)
}
