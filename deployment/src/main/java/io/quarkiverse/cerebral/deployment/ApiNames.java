package io.quarkiverse.cerebral.deployment;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.Catch;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.CerebralProvider;
import io.quarkiverse.cerebral.Computed;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Migration;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Reaction;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.Step;
import java.util.Map;
import org.jboss.jandex.DotName;

/** The names of the public API in the index. */
final class ApiNames {

    static final DotName MODULE = DotName.createSimple(CerebralModule.class);
    static final DotName PROVIDER = DotName.createSimple(CerebralProvider.class);
    static final DotName INITIAL_STATE = DotName.createSimple(InitialState.class);
    static final DotName SIGNAL = DotName.createSimple(Signal.class);
    static final DotName COMPUTED = DotName.createSimple(Computed.class);
    static final DotName REACTION = DotName.createSimple(Reaction.class);
    static final DotName CATCH = DotName.createSimple(Catch.class);
    static final DotName MIGRATION = DotName.createSimple(Migration.class);
    static final DotName MAP = DotName.createSimple(Map.class);
    static final DotName SERVER_ONLY = DotName.createSimple(ServerOnly.class);
    static final DotName SEQUENCE = DotName.createSimple(Sequence.class);
    static final DotName STEP = DotName.createSimple(Step.class);
    static final DotName STATE = DotName.createSimple(State.class);
    static final DotName DEFINITION = DotName.createSimple(ModuleDefinition.class);
    static final DotName ACTION_CONTEXT = DotName.createSimple(ActionContext.class);

    private ApiNames() {}
}
