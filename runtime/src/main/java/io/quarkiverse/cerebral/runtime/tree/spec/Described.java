package io.quarkiverse.cerebral.runtime.tree.spec;

import io.quarkiverse.cerebral.runtime.tree.Converter;

/** Lets a public type carry its data without a public accessor, which could never be taken back. See {@link Specs}. */
public abstract class Described<S> extends Converter.Placeholder {

    final S spec;

    protected Described(S spec) {
        this.spec = spec;
    }
}
