package io.quarkiverse.cerebral.runtime.watch;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.types.Converter;
import org.jspecify.annotations.Nullable;

/** Keeps to one turn of each scope, and touches a scope only when it is read. */
final class PinnedSource implements Source {

    private final Source live;
    private final Layout layout;
    private @Nullable Dict request;
    private @Nullable Dict session;
    private @Nullable Dict application;
    private @Nullable JoinedInstances instances;

    PinnedSource(Source live) {
        this.live = live;
        this.layout = live.layout();
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public Dict root(Scope scope) {
        if (scope == Scope.REQUEST) {
            request = request != null ? request : live.root(scope);
            return request;
        }
        if (scope == Scope.SESSION) {
            session = session != null ? session : live.root(scope);
            return session;
        }
        application = application != null ? application : live.root(scope);
        return application;
    }

    @Override
    public ComputedCache cache(Scope scope) {
        return live.cache(scope);
    }

    @Override
    public JoinedInstances instances() {
        instances = instances != null ? instances : new PinnedInstances(live.instances());
        return instances;
    }

    @Override
    public Converter converter() {
        return live.converter();
    }

    @Override
    public void computed(ComputedValue value, Reads reads) {
        live.computed(value, reads);
    }

    @Override
    public Source pinned() {
        return this;
    }
}
