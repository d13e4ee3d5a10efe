package io.quarkiverse.cerebral.deployment.library;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;

/** Packed into a jar of its own. */
@CerebralModule("library.greeting")
public class GreetingModule {

    @Signal
    Sequence greeted() {
        return sequence(set(moduleState("text"), string("Hello, {props.name}")));
    }
}
