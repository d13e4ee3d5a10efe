package io.quarkiverse.cerebral;

import io.quarkiverse.cerebral.runtime.tree.spec.Described;
import io.quarkiverse.cerebral.runtime.tree.spec.OutcomeSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What an action answers: output that is merged into the props, a path to take, or both. Immutable.
 *
 * <p>Output is copied when the action ends. If it cannot be kept as a JSON-like value, the step fails.
 */
public final class Outcome extends Described<OutcomeSpec> {

    private static final Outcome NONE = new Outcome(new OutcomeSpec(null, null, null, null));

    private Outcome(OutcomeSpec spec) {
        super(spec);
    }

    /** No output and no path. */
    public static Outcome none() {
        return NONE;
    }

    /** Takes the named path. */
    public static Outcome path(String name) {
        return new Outcome(new OutcomeSpec(Objects.requireNonNull(name, "name"), null, null, null));
    }

    /** Takes a numbered path. */
    public static Outcome path(long number) {
        return path(Long.toString(number));
    }

    /** Takes the path {@code true} or {@code false}. */
    public static Outcome path(boolean condition) {
        return path(Boolean.toString(condition));
    }

    /** Outputs each component of a record, or each entry of a map. */
    public static Outcome output(Object values) {
        return NONE.with(values);
    }

    /** Outputs one prop. */
    public static Outcome output(String key, @Nullable Object value) {
        return NONE.with(key, value);
    }

    /** This outcome, and each component of a record or each entry of a map. */
    public Outcome with(Object values) {
        return plus(null, Objects.requireNonNull(values, "values"));
    }

    /** This outcome, and one more prop. */
    public Outcome with(String key, @Nullable Object value) {
        return plus(Objects.requireNonNull(key, "key"), value);
    }

    private Outcome plus(@Nullable String key, @Nullable Object value) {
        OutcomeSpec spec = Specs.of(this);
        return new Outcome(new OutcomeSpec(spec.path(), key, value, spec));
    }
}
