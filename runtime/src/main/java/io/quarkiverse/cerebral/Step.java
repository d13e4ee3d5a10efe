package io.quarkiverse.cerebral;

import io.quarkiverse.cerebral.runtime.tree.spec.Described;
import io.quarkiverse.cerebral.runtime.tree.spec.ResultCases;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import io.smallrye.mutiny.Uni;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One step of a sequence, made by {@link Operators}. It is immutable: each method returns a new step, and one step may
 * serve many sequences and threads.
 *
 * <p>A step with paths must take one of them, or it fails. After the path, the sequence goes on with the next step. Paths
 * put on a sequence belong to its last step. The same path twice is an {@link IllegalArgumentException}.
 */
public sealed class Step extends Described<StepSpec> permits Sequence {

    /** An action that answers nothing. It runs in a turn, and must not block. */
    @FunctionalInterface
    public interface Effect extends Serializable {
        void run(ActionContext context) throws Exception;
    }

    /** An action that answers with output, a path or both; never with null. */
    @FunctionalInterface
    public interface Action extends Serializable {
        Outcome run(ActionContext context) throws Exception;
    }

    /** An action that answers later. It is called in a turn; its result, never null, is subscribed to after that turn. */
    @FunctionalInterface
    public interface Async extends Serializable {
        Uni<Outcome> run(ActionContext context) throws Exception;
    }

    Step(StepSpec spec) {
        super(spec);
    }

    /** The steps to run when this one takes the named path. */
    public final Step on(String path, Step... steps) {
        return new Step(Specs.of(this).withPath(path, Sequence.group(StepSpec.Kind.SEQUENCE, null, steps)));
    }

    /** The steps to run when this one takes a numbered path, such as an HTTP status. */
    public final Step on(long path, Step... steps) {
        return on(Long.toString(path), steps);
    }

    /** The steps to run when this one takes the path {@code true} or {@code false}. */
    public final Step on(boolean path, Step... steps) {
        return on(Boolean.toString(path), steps);
    }

    /** The steps to run when this one's result is this constant. */
    public final Step on(Enum<?> constant, Step... steps) {
        return onCase(constant, steps);
    }

    /** The steps to run when this one's result, of a sealed type, is of this class. The narrowest listed class wins. */
    public final Step on(Class<?> type, Step... steps) {
        return onCase(type, steps);
    }

    private Step onCase(Object aCase, Step[] steps) {
        StepSpec path = Sequence.group(StepSpec.Kind.SEQUENCE, null, steps);
        path.forCase = aCase;
        return new Step(Specs.of(this).withPath(ResultCases.nameOf(aCase), path));
    }

    /** The steps to run when this one takes a path that is not listed. */
    public final Step otherwise(Step... steps) {
        return new Step(Specs.of(this).withPath(null, Sequence.group(StepSpec.Kind.SEQUENCE, null, steps)));
    }

    /** For operators: these paths count as empty when the user leaves them out. */
    public final Step optionalPaths(String... paths) {
        StepSpec copy = Specs.of(this).copy();
        copy.optionalPaths = StepSpec.plus(copy.optionalPaths, List.of(paths));
        return new Step(copy);
    }

    /** For operators: the step reads the tags in these arguments, so start-up checks them. */
    public final Step reading(@Nullable Object... arguments) {
        List<TagSpec> tags = new ArrayList<>();
        TagSpec.visit(Arrays.asList(arguments), tags::add);
        StepSpec copy = Specs.of(this).copy();
        copy.reads = StepSpec.plus(copy.reads, tags);
        return new Step(copy);
    }

    /** For operators: the step writes here, so start-up checks the path and the scope. */
    public final Step writing(Tag<?> target) {
        StepSpec copy = Specs.of(reading(target));
        copy.writes = StepSpec.plus(copy.writes, List.of(Specs.of(target)));
        return new Step(copy);
    }

    /** For operators: the step refers to this signal, so start-up checks that it exists. */
    public final Step running(String signal) {
        StepSpec copy = Specs.of(this).copy();
        copy.signals = StepSpec.plus(copy.signals, List.of(signal));
        return new Step(copy);
    }

    /** The name that messages and the debugger show. */
    @Override
    public final String toString() {
        return Specs.of(this).name();
    }
}
