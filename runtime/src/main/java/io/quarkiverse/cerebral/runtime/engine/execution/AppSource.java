package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.watch.ComputedCache;
import io.quarkiverse.cerebral.runtime.watch.ComputedValue;
import io.quarkiverse.cerebral.runtime.watch.JoinedInstances;
import io.quarkiverse.cerebral.runtime.watch.Layout;
import io.quarkiverse.cerebral.runtime.watch.Reads;
import io.quarkiverse.cerebral.runtime.watch.Source;
import org.jspecify.annotations.Nullable;

/** An app's state: the last whole turn of each scope, apart from the one that the reading thread holds. */
record AppSource(App app, @Nullable ScopeInstance held) implements Source {

    @Override
    public Layout layout() {
        return app.modules();
    }

    @Override
    public Dict root(Scope scope) {
        return held != null && held.isRootOf(scope) ? held.draft().state() : app.root(scope);
    }

    @Override
    public ComputedCache cache(Scope scope) {
        return (held != null && held.isRootOf(scope) ? held : app.scope(scope)).cache();
    }

    @Override
    public JoinedInstances instances() {
        return ReachableInstances.of(app, held, true);
    }

    @Override
    public Converter converter() {
        return app.engine.converter;
    }

    @Override
    public void computed(ComputedValue value, Reads reads) {
        app.engine.computed(value, reads);
    }
}
