package io.quarkiverse.cerebral.processes;

import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.moduleState;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import java.util.Map;

/** A write that costs the same however often it is made, for measurements. */
@CerebralModule(value = "tally", scope = Scope.SESSION)
public class TallyModule {

    @InitialState
    Map<String, Object> initial() {
        return Map.of("count", 0);
    }

    @Signal(exposed = true, props = Book.Entry.class)
    Sequence counted() {
        return sequence(increment(moduleState("count")));
    }
}
