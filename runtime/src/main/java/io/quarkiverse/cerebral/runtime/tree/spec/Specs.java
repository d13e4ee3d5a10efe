package io.quarkiverse.cerebral.runtime.tree.spec;

import java.lang.reflect.Type;
import java.util.Map;

/** Opens a tag, step, outcome or module definition. */
public final class Specs {

    private Specs() {}

    public static <S> S of(Described<S> described) {
        return described.spec;
    }

    /**
     * Tells the flow check which props an operator's step adds; an empty map for none. Without this, nothing is known of the
     * props after it. It changes the step, which must be one that the operator has just made.
     */
    public static <T extends Described<StepSpec>> T outputting(T step, Map<String, Type> props) {
        of(step).output = props;
        return step;
    }
}
