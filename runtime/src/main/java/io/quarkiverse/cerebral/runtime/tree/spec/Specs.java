package io.quarkiverse.cerebral.runtime.tree.spec;

/** Opens a tag, step, outcome or module definition. */
public final class Specs {

    private Specs() {}

    public static <S> S of(Described<S> described) {
        return described.spec;
    }
}
