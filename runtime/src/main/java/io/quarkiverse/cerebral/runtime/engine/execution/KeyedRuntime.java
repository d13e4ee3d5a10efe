package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.KeyedStep;
import io.quarkiverse.cerebral.runtime.watch.JoinedInstances;
import io.smallrye.mutiny.Uni;
import org.jspecify.annotations.Nullable;

/** What the engine asks of the package that keeps the instances of keyed modules. */
public interface KeyedRuntime {

    /** Attached to a write from outside any signal, which has no props to name its instance. */
    record WriteTarget(Path path) {}

    /** The instance on which an execution runs, held until that ends; null if it runs on none. */
    @Nullable
    ScopeInstance enter(Run run);

    /** Converted props, with the key put back if the declared props have no place for it. */
    Dict keepKey(SignalModel signal, Dict given, Dict converted);

    JoinedInstances joinedBy(App app);

    /** Called in the step's turn. */
    Uni<Void> perform(StepContext step, KeyedStep asked);

    void close();
}
