package io.quarkiverse.cerebral.runtime.types;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Kind;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Property;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out properties such as the {@code empty} of {@code isEmpty()}, which stand in the tree but follow from the others. */
public final class DerivedProperties {

    private DerivedProperties() {}

    /** Whether the type has some, and all that they may follow from comes back out of the tree. */
    static boolean exist(DeclaredType type) {
        DeclaredType own = type.base;
        if (own.record != null) {
            return own.record.keys.length > own.record.components;
        }
        return (own.kind == Kind.RECORD || own.kind == Kind.BEAN || own.kind == Kind.VALUE)
                && own.lost.isEmpty()
                && own.unreadable == null
                && own.properties.values().stream().anyMatch(Property::derived);
    }

    /** Whether any value at or below a type has some. */
    public static boolean occurIn(DeclaredType type) {
        return type.has(Trait.DERIVED);
    }

    static @Nullable Object refreshed(@Nullable Object value, DeclaredType type, Decoder decoder, Encoder encoder) {
        if (!occurIn(type)) {
            return value;
        }
        Object result =
                Redaction.mapChildren(value, (key, child) -> refreshed(child, type.child(key), decoder, encoder));
        if (result instanceof Dict dict) {
            for (Map.Entry<String, @Nullable Object> fresh :
                    of(dict, type, decoder, encoder).entrySet()) {
                dict = Values.same(dict.find(fresh.getKey()), fresh.getValue())
                        ? dict
                        : dict.with(fresh.getKey(), fresh.getValue());
            }
            return dict;
        }
        return result;
    }

    static Map<String, @Nullable Object> of(Dict value, DeclaredType declared, Decoder decoder, Encoder encoder) {
        DeclaredType type = decoder.fit.caseOf(value, declared.base);
        if (type == null || !exist(type)) {
            return Map.of();
        }
        Map<String, @Nullable Object> fresh = new LinkedHashMap<>();
        Dict whole = Dict.EMPTY;
        Object instance = null;
        try {
            instance = decoder.decode(value, type, true);
            if (type.record == null && encoder.encode(instance, type, null, null, 0) instanceof Dict written) {
                whole = written;
            }
        } catch (ConversionException | MisuseException e) {
            // The value is half written, or does not fit. Until that is over, no property is better than a stale one.
        }
        int index = 0;
        for (Property property : type.properties.values()) {
            if (property.derived()) {
                fresh.put(
                        property.name(),
                        type.record == null || instance == null
                                ? whole.find(property.name())
                                : get(instance, type.record, index, encoder));
            }
            index++;
        }
        return fresh;
    }

    private static @Nullable Object get(Object record, RecordAccess access, int index, Encoder encoder) {
        try {
            return encoder.encode(access.get(record, index), access.properties[index].type(), null, null, 0);
        } catch (ConversionException e) {
            return Values.ABSENT;
        }
    }
}
