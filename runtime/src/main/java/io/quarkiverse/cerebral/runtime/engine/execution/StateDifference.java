package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.runtime.engine.scope.KeyedScope;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.tree.spec.MethodSpec;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the state that a plain method returned as its difference from what the method was given, so that reactions, pages,
 * stores and the debugger see only what changed. An untouched component is the very same node on both sides, and is not walked.
 */
final class StateDifference {

    /** How many elements a queue may have lost at its front for that to be recognised. */
    private static final int MAX_SHIFT = 16;

    private final StateWriter state;

    StateDifference(StateWriter state) {
        this.state = state;
    }

    /**
     * Writes each key of an object that differs. Others stay as they are now, which after a wait need not be as they were given.
     *
     * @param value finds {@code after} as the method returned it, or null
     */
    void write(Path path, Dict before, Dict after, Supplier<@Nullable Object> value) {
        boolean sameKeys = before.sharesKeysWith(after);
        for (int slot = 0; !sameKeys && slot < before.slots(); slot++) {
            if (before.valueAt(slot) != Values.ABSENT && !after.containsKey(before.keyAt(slot))) {
                replace(path.child(before.keyAt(slot)), Values.ABSENT);
            }
        }
        for (int slot = 0; slot < after.slots(); slot++) {
            String key = after.keyAt(slot);
            Object now = after.valueAt(slot);
            Object old = sameKeys ? before.valueAt(slot) : before.find(key);
            if (now != Values.ABSENT && !Values.same(old, now)) {
                change(path.child(key), old, now, () -> child(value.get(), key));
            }
        }
    }

    private void change(Path path, @Nullable Object before, @Nullable Object after, Supplier<@Nullable Object> value) {
        KeyedScope instance = state.step().held.keyed();
        if (instance != null && instance.isPresence(path)) {
            return;
        }
        Object present = state.stored(path);
        if (before instanceof Dict old
                && after instanceof Dict now
                && present instanceof Dict
                && (old.sharesKeysWith(now) || keepsOrder(old, now) || hasNoOrder(value.get()))) {
            write(path, old, now, value);
        } else if (before instanceof Vec old && after instanceof Vec now && present instanceof Vec list) {
            changeList(path, old, now, list, value);
        } else {
            state.replace("set", path, present, after);
        }
    }

    private void changeList(Path path, Vec before, Vec after, Vec present, Supplier<@Nullable Object> value) {
        int start = 0;
        int common = Math.min(before.size(), after.size());
        while (start < common && Values.same(before.get(start), after.get(start))) {
            start++;
        }
        if (start == before.size()) {
            splice(path, present.size(), 0, after.slice(start, after.size()));
            return;
        }
        if (!Values.same(before, present)) {
            // Another step changed it meanwhile, so the indexes mean nothing any more.
            replace(path, after);
            return;
        }
        int tail = 0;
        while (start + tail < common
                && Values.same(before.get(before.size() - 1 - tail), after.get(after.size() - 1 - tail))) {
            tail++;
        }
        int removed = before.size() - start - tail;
        int added = after.size() - start - tail;
        int shift = start == 0 && tail == 0 ? shift(before, after) : 0;
        if (shift > 0) {
            splice(path, 0, shift, Vec.EMPTY);
            splice(path, before.size() - shift, 0, after.slice(before.size() - shift, after.size()));
        } else if (removed != added || !changeElements(path, before, after, start, start + added, value)) {
            splice(path, start, removed, after.slice(start, start + added));
        }
    }

    /** Writes the elements that differ one by one, unless most do. */
    private boolean changeElements(
            Path path, Vec before, Vec after, int from, int to, Supplier<@Nullable Object> value) {
        int[] changed = IntStream.range(from, to)
                .filter(index -> !Values.same(before.get(index), after.get(index)))
                .toArray();
        if (changed.length > Math.max(2, after.size() / 2)) {
            return false;
        }
        for (int index : changed) {
            Supplier<@Nullable Object> element = () -> value.get() instanceof List<?> list ? list.get(index) : null;
            change(path.child(Integer.toString(index)), before.get(index), after.get(index), element);
        }
        return true;
    }

    /** By how many elements the list was moved to the front, with new ones behind; 0 if it was not. */
    private static int shift(Vec before, Vec after) {
        for (int by = 1; by <= Math.min(MAX_SHIFT, before.size() / 2); by++) {
            int kept = before.size() - by;
            int same = 0;
            while (kept <= after.size() && same < kept && Values.same(before.get(by + same), after.get(same))) {
                same++;
            }
            if (same == kept) {
                return by;
            }
        }
        return 0;
    }

    /** Whether removing keys and adding new ones at the end gives the new order. */
    private static boolean keepsOrder(Dict before, Dict after) {
        Iterator<String> keys = after.keySet().iterator();
        for (String key : before.keySet()) {
            if (after.containsKey(key) && !key.equals(keys.next())) {
                return false;
            }
        }
        return true;
    }

    /** The order of such a map is an accident, and no reason to write the whole of it. */
    private static boolean hasNoOrder(@Nullable Object value) {
        return value instanceof Map
                && (value.getClass() == HashMap.class
                        || value instanceof ConcurrentHashMap
                        || value.getClass() == Map.of().getClass());
    }

    /** Only records and maps are looked into, since a bean's getter may block. */
    private static @Nullable Object child(@Nullable Object value, String key) {
        if (value instanceof Map<?, ?> map && (map instanceof HashMap || hasNoOrder(map))) {
            return map.get(key);
        }
        if (value instanceof Record) {
            for (RecordComponent component : value.getClass().getRecordComponents()) {
                if (component.getName().equals(key) && component.getAccessor().trySetAccessible()) {
                    return MethodSpec.invoke(component.getAccessor(), value);
                }
            }
        }
        return null;
    }

    private void replace(Path path, @Nullable Object value) {
        state.replace(value == Values.ABSENT ? "unset" : "set", path, state.stored(path), value);
    }

    private void splice(Path path, int start, int count, Vec items) {
        state.splice("splice", path, (Vec) Objects.requireNonNull(state.stored(path)), start, count, items);
    }
}
