package io.quarkiverse.cerebral.runtime.types;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Takes out of tree values what clients must not see. */
final class Redaction {

    private Redaction() {}

    /**
     * Whether the path leads to or into a server-only value. In stored state, a key that its record lacks counts as one: the
     * release that wrote it may have marked it so.
     */
    static boolean isServerOnly(DeclaredType root, Path path) {
        DeclaredType type = root;
        boolean inStored = false;
        for (int i = 0; i < path.size(); i++) {
            inStored |= type.stored;
            if (type.hides(path.get(i)) || (inStored && lacks(type, path.get(i)))) {
                return true;
            }
            type = type.child(path.get(i));
        }
        return false;
    }

    private static boolean lacks(DeclaredType type, String key) {
        return type.kind == DeclaredType.Kind.RECORD && !type.fields.containsKey(key);
    }

    static @Nullable Object redact(DeclaredType root, Path path, @Nullable Object value) {
        if (isServerOnly(root, path)) {
            return Values.ABSENT;
        }
        DeclaredType type = root;
        boolean inStored = root.stored;
        for (int i = 0; i < path.size(); i++) {
            type = type.child(path.get(i));
            inStored |= type.stored;
        }
        return mask(type, inStored ? declared(type, value) : declaredInStored(type, value));
    }

    /** Only the root has stored modules among its children without being one. */
    private static @Nullable Object declaredInStored(DeclaredType type, @Nullable Object value) {
        if (!(value instanceof Dict dict)) {
            return value;
        }
        for (Map.Entry<String, DeclaredType> field : type.fields.entrySet()) {
            if (field.getValue().stored && dict.containsKey(field.getKey())) {
                dict = dict.with(field.getKey(), declared(field.getValue(), dict.get(field.getKey())));
            }
        }
        return dict;
    }

    /** The value without the keys that its records lack: the same instance if it has none. */
    static @Nullable Object declared(DeclaredType type, @Nullable Object value) {
        if (!type.has(Trait.RECORDS) || isFlatRecord(type, value)) {
            return value;
        }
        return mapChildren(value, (key, child) -> lacks(type, key) ? Values.ABSENT : declared(type.child(key), child));
    }

    /** Whether it has just the keys of the record, and nothing below them. */
    private static boolean isFlatRecord(DeclaredType type, @Nullable Object value) {
        if (type.record == null || !(value instanceof Dict dict) || !dict.hasKeys(type.record.keys)) {
            return false;
        }
        for (int slot = 0; slot < dict.slots(); slot++) {
            if (dict.valueAt(slot) instanceof Dict || dict.valueAt(slot) instanceof Vec) {
                return false;
            }
        }
        return true;
    }

    static @Nullable Object mask(DeclaredType type, @Nullable Object value) {
        if (!type.has(Trait.MASKED)) {
            return value;
        }
        if (type.present().zoned && value instanceof String text && text.indexOf('[') > 0) {
            // JavaScript cannot parse a zone's name.
            return text.substring(0, text.indexOf('['));
        }
        return mapChildren(value, (key, child) -> type.hides(key) ? Values.ABSENT : mask(type.child(key), child));
    }

    @SuppressWarnings("ReferenceEquality")
    static @Nullable Object mapChildren(
            @Nullable Object value, BiFunction<String, @Nullable Object, @Nullable Object> change) {
        if (value instanceof Vec list) {
            @Nullable Object[] elements = list.toArray();
            boolean changed = false;
            for (int i = 0; i < elements.length; i++) {
                Object kept = Values.orNull(change.apply("0", elements[i]));
                changed |= kept != elements[i];
                elements[i] = kept;
            }
            return changed ? Vec.wrap(elements) : list;
        }
        if (!(value instanceof Dict dict)) {
            return value;
        }
        Dict result = dict;
        for (Map.Entry<String, @Nullable Object> entry : dict.entrySet()) {
            Object kept = change.apply(entry.getKey(), entry.getValue());
            result = kept == entry.getValue() ? result : result.with(entry.getKey(), kept);
        }
        return result;
    }
}
