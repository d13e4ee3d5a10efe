package io.quarkiverse.cerebral.benchmarks.engine;

import static io.quarkiverse.cerebral.Operators.sequence;

import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;

/** An app whose root module has one signal. {@link Engine} stands in for Quarkus in making it; the rest is the public API. */
record OneSignalApp(Cerebral cerebral, State state) {

    static OneSignalApp of(ModuleDefinition root, Step... steps) {
        return start(root.signal("go", sequence(steps)));
    }

    static OneSignalApp of(Record state, Class<?> props, Step... steps) {
        return start(ModuleDefinition.create().state(state).signal("go", props, sequence(steps)));
    }

    private static OneSignalApp start(ModuleDefinition root) {
        App app = Engine.builder().root(root).build().newApp();
        return new OneSignalApp(app, app.state());
    }

    Execution go(Object props) {
        return finished(cerebral.send("go", props));
    }

    static Execution finished(Execution execution) {
        if (!execution.isDone() || execution.error() != null) {
            throw new IllegalStateException(execution + " did not run to its end", execution.error());
        }
        return execution;
    }
}
