package io.quarkiverse.cerebral.runtime.watch;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.types.Converter;

/** What a {@link Reader} reads from: one app's modules and the state of its three scopes. */
public interface Source {

    Layout layout();

    Dict root(Scope scope);

    ComputedCache cache(Scope scope);

    default JoinedInstances instances() {
        return JoinedInstances.NONE;
    }

    Converter converter();

    /** Hears that a computed value's function was called. */
    void computed(ComputedValue value, Reads reads);

    /** A source that keeps to the first state it sees of each scope. */
    default Source pinned() {
        return new PinnedSource(this);
    }
}
