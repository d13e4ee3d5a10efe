package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Edits;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes a commit's changes as the JSON that Redis keeps, and applies that JSON on other nodes. It is a list of {@code
 * ["set", path, value]}, {@code ["unset", path]} and {@code ["splice", path, start, count, items]}. A write that
 * replaces a map or list by a similar one is stored as the difference.
 */
final class StoredDelta {

    private final List<List<@Nullable Object>> edits = new ArrayList<>();

    private StoredDelta() {}

    static byte[] write(List<Change> changes) {
        StoredDelta delta = new StoredDelta();
        for (Change change : changes) {
            Change.Splice splice = change.splice();
            if (splice != null && change.before() instanceof Vec) {
                delta.splice(change.path(), splice.start(), splice.count(), splice.items());
            } else {
                delta.difference(change.path(), change.before(), change.after());
            }
        }
        return StoredJson.write(delta.edits);
    }

    static Dict apply(Dict state, byte[] json, int offset, Consumer<Change> changed) {
        for (Object stored : list(StoredJson.read(json, offset))) {
            Vec edit = list(stored);
            Path path = Path.of(list(edit.get(1)).toArray(new String[0]));
            Object value = switch (String.valueOf(edit.get(0))) {
                case "set" -> edit.get(2);
                case "unset" -> Values.ABSENT;
                case "splice" ->
                    list(path.find(state)).splice(number(edit.get(2)), number(edit.get(3)), list(edit.get(4)));
                default -> throw new IllegalArgumentException("\"" + edit.get(0) + "\" is no kind of change");
            };
            changed.accept(new Change("set", path, path.find(state), value, null));
            state = Edits.set(state, path, value);
        }
        return state;
    }

    private void difference(Path path, @Nullable Object before, @Nullable Object after) {
        if (after == Values.ABSENT) {
            edits.add(Arrays.asList("unset", path.segments()));
        } else if (before instanceof Dict old && after instanceof Dict now && keepsOrder(old, now)) {
            entries(path, old, now);
        } else if (before instanceof Vec old && after instanceof Vec now) {
            elements(path, old, now);
        } else {
            edits.add(Arrays.asList("set", path.segments(), after));
        }
    }

    /** Whether edits key by key give the new order, and are fewer than the new entries. */
    private static boolean keepsOrder(Dict old, Dict now) {
        Iterator<String> next = now.keySet().iterator();
        int kept = 0;
        for (String key : old.keySet()) {
            if (now.containsKey(key)) {
                if (!next.next().equals(key)) {
                    return false;
                }
                kept++;
            }
        }
        return 2 * kept > Math.max(old.size(), now.size());
    }

    private void entries(Path path, Dict old, Dict now) {
        for (String key : old.keySet()) {
            if (!now.containsKey(key)) {
                difference(path.child(key), null, Values.ABSENT);
            }
        }
        now.forEach((key, value) -> {
            if (!Values.same(old.find(key), value)) {
                difference(path.child(key), old.find(key), value);
            }
        });
    }

    private void elements(Path path, Vec old, Vec now) {
        int start = 0;
        int oldEnd = old.size();
        int end = now.size();
        while (start < oldEnd && start < end && Values.same(old.get(start), now.get(start))) {
            start++;
        }
        while (start < oldEnd && start < end && Values.same(old.get(oldEnd - 1), now.get(end - 1))) {
            oldEnd--;
            end--;
        }
        splice(path, start, oldEnd - start, now.slice(start, end));
    }

    private void splice(Path path, int start, int count, Vec items) {
        edits.add(Arrays.asList("splice", path.segments(), start, count, items));
    }

    private static Vec list(@Nullable Object value) {
        if (value instanceof Vec list) {
            return list;
        }
        throw new IllegalArgumentException("Expected a list, but found " + Values.describe(value));
    }

    private static int number(@Nullable Object value) {
        return Math.toIntExact((Long) Objects.requireNonNull(value));
    }
}
