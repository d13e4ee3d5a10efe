package io.quarkiverse.cerebral.runtime.tree.spec;

import io.quarkiverse.cerebral.runtime.tree.Placeholder;

/** Lets a public type carry its data without a public accessor, which could never be taken back. See {@link Specs}. */
public abstract class Described<S> extends Placeholder {

    final S spec;

    protected Described(S spec) {
        this.spec = spec;
    }
}
