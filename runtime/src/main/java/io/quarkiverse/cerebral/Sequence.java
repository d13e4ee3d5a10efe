package io.quarkiverse.cerebral;

import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Steps that run one after another, or side by side: the body of a signal or handler, and itself a step. Made by
 * {@link Operators#sequence} and {@link Operators#parallel}. Immutable, and safe to share; no step may be null.
 */
public final class Sequence extends Step {

    Sequence(StepSpec spec) {
        super(spec);
    }

    static StepSpec group(StepSpec.Kind kind, @Nullable String name, Step[] steps) {
        StepSpec spec = new StepSpec(kind, name, null);
        spec.children = new ArrayList<>(steps.length);
        for (Step step : steps) {
            if (step == null) {
                throw new IllegalArgumentException(
                        "Step " + (spec.children.size() + 1) + " of " + spec.name() + " is null.");
            }
            spec.children.add(Specs.of(step));
        }
        return spec;
    }

    /**
     * Handles an error in this sequence before any module does. The handler gets the props of the failing step plus
     * {@code error}, and the signal ends with it.
     */
    public Sequence onError(Class<? extends Throwable> type, Step... handler) {
        StepSpec copy = Specs.of(this).copy();
        copy.catches = StepSpec.plus(
                copy.catches, List.of(new StepSpec.Catch(type, group(StepSpec.Kind.SEQUENCE, null, handler))));
        return new Sequence(copy);
    }

    /** Makes each start of the signal cancel its previous run in the same scope. Only for a signal's outermost sequence. */
    public Sequence latest() {
        StepSpec copy = Specs.of(this).copy();
        copy.latest = true;
        return new Sequence(copy);
    }
}
