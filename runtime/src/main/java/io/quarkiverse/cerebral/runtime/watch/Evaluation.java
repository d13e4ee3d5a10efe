package io.quarkiverse.cerebral.runtime.watch;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.watch.ComputedCache.Result;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One check, and if need be one call, of a computed value. It is the reader that the function gets. */
final class Evaluation extends Reader {

    /** Computed values call each other on the stack. */
    private static final int MAX_DEPTH = 256;

    private final ComputedValue computed;
    private final @Nullable Evaluation outer;
    private final int depth;

    private Evaluation(
            Source source, ComputedValue computed, @Nullable String key, Dict props, @Nullable Evaluation outer) {
        super(source, computed.scope, InstanceReads.place(computed.module, key), props);
        this.computed = computed;
        this.outer = outer;
        this.depth = outer == null ? 1 : outer.depth + 1;
    }

    @Override
    Evaluation evaluation() {
        return this;
    }

    /** The value for the reader's state and props. The read is recorded with the reader even if the function throws. */
    static @Nullable Object read(Reader reader, Source source, ComputedValue computed, @Nullable String key) {
        ComputedCache cache = key == null
                ? source.cache(computed.scope)
                : InstanceReads.cache(reader, source, Path.of(computed.module.get(0), key));
        ComputedCache.Slot slot = cache.slot(computed);
        Result result = slot.find(reader.props);
        if (result == null || !result.hasRootsOf(source)) {
            Evaluation evaluation = new Evaluation(source, computed, key, reader.props, reader.evaluation());
            evaluation.lenient = reader.lenient;
            try {
                result = evaluation.refresh(result);
            } catch (RuntimeException e) {
                slot.forget();
                reader.saw(
                        computed, key, Reads.FAILED, evaluation.reads == null ? evaluation.track() : evaluation.reads);
                throw e;
            }
            slot.keep(result, reader.props);
        }
        reader.saw(computed, key, result.value(), result.reads());
        return result.value();
    }

    private Result refresh(@Nullable Result known) {
        refuseCircle();
        // Reads of instances are never cached, so a chain of them must not be checked twice at each level.
        if (known != null
                && (known.reads().touchesInstances() || !firstDiffers(known.reads()))
                && seesAgain(known.reads())) {
            return Result.of(known.value(), Objects.requireNonNull(reads), source);
        }
        Reads fresh = track();
        Object value = source.converter().freeze(computed.function.apply(this), computed, this);
        source.computed(computed, fresh);
        // An equal result keeps its identity, so whoever read it can tell at once that nothing changed.
        return Result.of(known != null && Values.same(known.value(), value) ? known.value() : value, fresh, source);
    }

    private void refuseCircle() {
        for (Evaluation above = outer; above != null; above = above.outer) {
            if (above.computed == computed && above.module.equals(module) && Values.same(above.props, props)) {
                throw new MisuseException("Computed values read each other in a circle: " + chainFrom(above) + ".");
            }
        }
        if (depth > MAX_DEPTH) {
            throw new MisuseException("Computed values nest deeper than " + MAX_DEPTH + " at " + computed + ".");
        }
    }

    @Override
    public String toString() {
        return computed.toString();
    }

    private String chainFrom(Evaluation start) {
        Deque<String> names = new ArrayDeque<>();
        for (Evaluation at = this; at != null && at != start.outer; at = at.outer) {
            names.addFirst(at.computed.toString());
        }
        return String.join(" -> ", names);
    }
}
