package io.quarkiverse.cerebral.runtime.dev.values;

import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Estimates the heap that values keep alive. A part that several of them share counts once. */
public final class HeapEstimator {

    /** An object with a few fields. */
    public static final int OBJECT = 48;

    /** The nodes that one write copies on its way down a tree. */
    private static final int WRITE = 600;

    /** Values are shared near their top, as props and outputs, so deeper parts need not be remembered. */
    private static final int REMEMBERED_DEPTH = 3;

    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

    public long weigh(@Nullable Object value) {
        return weigh(value, 0);
    }

    /** Costs by what changed, not by the list or object that it changed in. */
    public long weigh(Change change) {
        Change.Splice splice = change.splice();
        if (splice != null && change.before() instanceof Vec list) {
            Vec removed = list.slice(splice.start(), splice.start() + splice.count());
            boolean inTheMiddle = splice.start() > 0 && splice.start() + splice.count() < list.size();
            return WRITE + weigh(splice.items()) + weigh(removed) + (inTheMiddle ? 4L * list.size() : 0);
        }
        return WRITE + difference(change.before(), change.after());
    }

    @SuppressWarnings("ReferenceEquality") // The same object takes no more room.
    long difference(@Nullable Object before, @Nullable Object after) {
        if (before == after) {
            return 0;
        }
        if (!(before instanceof Dict old && after instanceof Dict now)) {
            return weigh(before) + weigh(after);
        }
        long sum = OBJECT;
        for (Map.Entry<String, @Nullable Object> entry : now.entrySet()) {
            Object was = old.find(entry.getKey());
            sum += (was == Values.ABSENT ? weigh(entry.getKey()) : 0) + difference(was, entry.getValue());
        }
        for (Map.Entry<String, @Nullable Object> entry : old.entrySet()) {
            sum += now.containsKey(entry.getKey()) ? 0 : weigh(entry.getValue());
        }
        return sum;
    }

    private long weigh(@Nullable Object value, int depth) {
        if (value == null || value == Values.ABSENT || (depth < REMEMBERED_DEPTH && !seen.add(value))) {
            return 0;
        }
        long sum = OBJECT / 2;
        if (value instanceof String text) {
            sum += OBJECT / 2 + text.length();
        } else if (value instanceof Dict dict) {
            for (Map.Entry<String, @Nullable Object> entry : dict.entrySet()) {
                sum += 16 + entry.getKey().length() + weigh(entry.getValue(), depth + 1);
            }
        } else if (value instanceof Vec list) {
            for (Object element : list) {
                sum += 8 + weigh(element, depth + 1);
            }
        }
        return sum;
    }
}
