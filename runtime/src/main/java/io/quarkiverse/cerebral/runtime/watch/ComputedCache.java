package io.quarkiverse.cerebral.runtime.watch;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.watch.Reads.Read;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The computed values of one scope.
 *
 * <p>Writes never touch it. A result remembers what it read and saw, and a read checks that against the reader's own state. So
 * a turn and the threads outside it share one cache, and undoing a turn cannot leave a stale result behind.
 */
public final class ComputedCache {

    /** A result, with the roots against which it was last found right. */
    record Result(
            @Nullable Object value,
            Reads reads,
            @Nullable Dict request,
            @Nullable Dict session,
            @Nullable Dict application) {

        static Result of(@Nullable Object value, Reads reads, Source source) {
            return new Result(
                    value,
                    reads,
                    rootRead(reads, source, Scope.REQUEST),
                    rootRead(reads, source, Scope.SESSION),
                    rootRead(reads, source, Scope.APPLICATION));
        }

        private static @Nullable Dict rootRead(Reads reads, Source source, Scope scope) {
            return reads.touchesRoot(scope) ? source.root(scope) : null;
        }

        @SuppressWarnings("ReferenceEquality")
        boolean hasRootsOf(Source source) {
            return reads.layout == source.layout()
                    && !reads.touchesInstances()
                    && (request == null || request == source.root(Scope.REQUEST))
                    && (session == null || session == source.root(Scope.SESSION))
                    && (application == null || application == source.root(Scope.APPLICATION));
        }

        boolean fits(Dict props) {
            for (Read read = reads.readsProps ? reads.first : null; read != null; read = read.next) {
                if (read.scope == null && !Values.same(read.seen, Reader.prop(props, read.path))) {
                    return false;
                }
            }
            return true;
        }
    }

    /** The results of one computed value: the last, and one for each distinct props that it read. */
    final class Slot {

        private final ComputedValue owner;
        // A result is published through its final fields, and a lost update only costs a computation.
        private @Nullable Result last;
        private final List<Path> propPaths = new ArrayList<>(0);
        private @Nullable Map<List<@Nullable Object>, Result> byProps;

        Slot(ComputedValue owner) {
            this.owner = owner;
        }

        @Nullable
        Result find(Dict props) {
            Result result = last;
            return result == null || result.fits(props) ? result : findOther(props);
        }

        private synchronized @Nullable Result findOther(Dict props) {
            Result result = byProps == null ? null : byProps.get(key(props));
            return result != null && result.fits(props) ? result : null;
        }

        void keep(Result result, Dict props) {
            last = result;
            if (result.reads.readsProps) {
                keepByProps(result, props);
            }
        }

        void forget() {
            last = null;
        }

        private synchronized void keepByProps(Result result, Dict props) {
            for (Read read = result.reads.first; read != null; read = read.next) {
                if (read.scope == null && !propPaths.contains(read.path)) {
                    if (propPaths.size() >= capacity) {
                        propPaths.clear();
                    }
                    propPaths.add(read.path);
                }
            }
            if (byProps == null) {
                byProps = new LinkedHashMap<>(4, 0.75f, true);
            }
            byProps.put(key(props), result);
            if (byProps.size() > capacity) {
                byProps.remove(byProps.keySet().iterator().next());
            }
        }

        private List<@Nullable Object> key(Dict props) {
            List<@Nullable Object> key = new ArrayList<>(propPaths.size());
            propPaths.forEach(path -> key.add(path.find(props)));
            return key;
        }
    }

    /** An open hash table, at most half full. A reader that misses a slot looks again under the lock. */
    private volatile @Nullable Slot[] slots = new Slot[4];

    private int size;
    private final int capacity;

    /** @param capacity how many results one computed value keeps for distinct props */
    public ComputedCache(int capacity) {
        this.capacity = capacity;
    }

    Slot slot(ComputedValue value) {
        @Nullable Slot[] table = slots;
        Slot slot = table[value.number & (table.length - 1)];
        return slot != null && slot.owner == value ? slot : search(value);
    }

    private Slot search(ComputedValue value) {
        @Nullable Slot[] table = slots;
        Slot slot = table[cell(table, value)];
        return slot != null && slot.owner == value ? slot : add(value);
    }

    /** The cell that has the value's slot, else the free one where it belongs. */
    private static int cell(@Nullable Slot[] table, ComputedValue value) {
        for (int at = value.number; ; at++) {
            Slot slot = table[at & (table.length - 1)];
            if (slot == null || slot.owner == value) {
                return at & (table.length - 1);
            }
        }
    }

    private synchronized Slot add(ComputedValue value) {
        Slot slot = slots[cell(slots, value)];
        if (slot == null) {
            if (2 * (size + 1) > slots.length) {
                rebuild(2 * slots.length, null);
            }
            slot = new Slot(value);
            slots[cell(slots, value)] = slot;
            size++;
        }
        return slot;
    }

    private void rebuild(int length, @Nullable Path without) {
        @Nullable Slot[] table = new Slot[length];
        size = 0;
        for (Slot slot : slots) {
            if (slot != null && (without == null || !slot.owner.path.startsWith(without))) {
                table[cell(table, slot.owner)] = slot;
                size++;
            }
        }
        slots = table;
    }

    /** Drops the results of a module that is gone. */
    public synchronized void forget(Path module) {
        rebuild(slots.length, module);
    }
}
