package io.quarkiverse.cerebral.runtime.tree;

/** A value that trees carry without looking inside: a file. */
public abstract class Opaque {

    /** What stands for the value in JSON. */
    protected abstract Dict summary();

    static Dict summaryOf(Opaque value) {
        return value.summary();
    }
}
