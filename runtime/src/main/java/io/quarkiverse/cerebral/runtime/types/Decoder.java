package io.quarkiverse.cerebral.runtime.types;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.util.ClassUtil;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Kind;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Property;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns tree values into Java values, in one of two ways.
 *
 * <p>A <i>shared</i> value cannot be changed: its collections are views that decode what is asked for, and its records are kept
 * on their nodes. Any other value is the caller's own, and only its immutable parts come from the nodes.
 */
final class Decoder {

    /** Says that every element of a list was read once without a failure. */
    private static final Object CHECKED = new Object();

    final JacksonBridge jackson;
    final DecodedCache cache;
    final TypeFit fit;

    Decoder(JacksonBridge jackson, DecodedCache cache) {
        this.jackson = jackson;
        this.cache = cache;
        this.fit = new TypeFit(this);
    }

    @Nullable
    Object decode(@Nullable Object value, DeclaredType type, boolean shared) {
        if (value == null || value == Values.ABSENT) {
            return nothing(value, type);
        }
        Object made = switch (type.kind) {
            case ANY -> shared ? value : copy(value);
            case TEXT, BOOLEAN, INTEGER, DECIMAL -> type.direct ? scalar(value, type.raw) : null;
            case FILE -> type.raw.isInstance(value) ? value : null;
            case ENUM -> jackson.findConstant(value, type.raw);
            case OPTIONAL -> type.direct ? Optional.ofNullable(decode(value, type.element(), shared)) : null;
            case LIST ->
                type.direct && value instanceof Vec list
                        ? list(list, type, shared && !type.has(Trait.UNSHAREABLE))
                        : null;
            case MAP ->
                type.direct && value instanceof Dict dict
                        ? map(dict, type, shared && !type.has(Trait.UNSHAREABLE))
                        : null;
            case RECORD -> value instanceof Dict dict ? record(dict, type.base, shared) : null;
            case SEALED -> decode(value, fit.requireCase(value, type), shared);
            case BEAN, VALUE -> null;
        };
        // Jackson also converts what is nearly right, such as "5" for an int, and words the failures.
        return made != null ? made : jackson.read(value, type.javaType);
    }

    private @Nullable Object nothing(@Nullable Object value, DeclaredType type) {
        if (type.raw.isPrimitive()) {
            return ClassUtil.defaultValue(type.raw);
        }
        if (type.raw == Optional.class) {
            return Optional.empty();
        }
        boolean hasEmpty = type.raw == OptionalInt.class
                || type.raw == OptionalLong.class
                || type.raw == OptionalDouble.class
                || type.kind == Kind.OPTIONAL;
        return hasEmpty || (value == null && type.raw == JsonNode.class) ? jackson.read(null, type.javaType) : null;
    }

    private static @Nullable Object scalar(Object value, Class<?> raw) {
        if (raw == value.getClass()
                || (raw == boolean.class && value instanceof Boolean)
                || (raw == double.class && value instanceof Double)) {
            return value;
        }
        if (!(value instanceof Long number)) {
            return null;
        }
        if (raw == int.class || raw == Integer.class) {
            return number == number.intValue() ? (Object) number.intValue() : null;
        }
        return raw == long.class ? number : raw == BigDecimal.class ? BigDecimal.valueOf(number) : null;
    }

    private static @Nullable Object copy(@Nullable Object value) {
        if (value instanceof Dict dict) {
            Map<String, @Nullable Object> own = new LinkedHashMap<>();
            dict.forEach((key, entry) -> own.put(key, copy(entry)));
            return own;
        }
        return value instanceof Vec list
                ? list.stream().map(Decoder::copy).collect(Collectors.toCollection(ArrayList::new))
                : value;
    }

    private Object list(Vec node, DeclaredType type, boolean shared) {
        if (shared) {
            TreeView.AsList view = new TreeView.AsList(node, type, this);
            return type.raw == Set.class ? new TreeView.AsSet(view) : view;
        }
        Object known = cache.get(node, type);
        List<@Nullable Object> own;
        if (known instanceof Object[] elements) {
            own = new ArrayList<>(Arrays.asList(elements));
        } else if (known == CHECKED) {
            own = new LazyCopyList(node, type, this);
        } else {
            own = new ArrayList<>(node.size());
            for (int i = 0; i < node.size(); i++) {
                own.add(below(node.get(i), type.element(), i, false));
            }
            cache.put(node, type, type.element().has(Trait.MUTABLE) ? CHECKED : own.toArray());
        }
        return type.raw == Set.class ? new LinkedHashSet<>(own) : own;
    }

    private Object map(Dict node, DeclaredType type, boolean shared) {
        if (shared) {
            return new TreeView.AsMap(node, type, this);
        }
        Map<Object, @Nullable Object> own = new LinkedHashMap<>(node.size() * 4 / 3 + 1);
        node.forEach(
                (key, entry) -> own.put(jackson.readKey(key, type.key()), below(entry, type.element(), key, false)));
        return own;
    }

    private @Nullable Object record(Dict node, DeclaredType type, boolean shared) {
        boolean cached = !type.has(shared ? Trait.UNSHAREABLE : Trait.MUTABLE);
        Object record = cached ? cache.get(node, type) : null;
        if (record != null) {
            return record;
        }
        RecordAccess access = type.record;
        if (access == null) {
            record = jackson.read(node, type.javaType);
        } else {
            @Nullable Object[] values = new Object[access.components];
            for (int i = 0; i < values.length; i++) {
                values[i] = below(node.find(access.keys[i]), access.properties[i].type(), access.keys[i], shared);
            }
            record = access.make(values);
            cached = cached && isSettled(record, access, type, node);
        }
        if (cached && record != null) {
            cache.put(node, type, record);
        }
        return record;
    }

    /** A constructor may have put a changeable copy in place of a view. */
    boolean isSettled(Object record, RecordAccess access, DeclaredType type, Dict node) {
        for (int i = type.has(Trait.MUTABLE) ? 0 : access.components; i < access.components; i++) {
            Property component = access.properties[i];
            if (component.type().has(Trait.MUTABLE)
                    && !cache.isSettled(access.get(record, i), component.type(), node.find(access.keys[i]))) {
                return false;
            }
        }
        return true;
    }

    private @Nullable Object below(@Nullable Object value, DeclaredType type, Object key, boolean shared) {
        try {
            return decode(value, type, shared);
        } catch (ConversionException e) {
            throw e.below(key, null);
        }
    }

    /** For a collection that decodes an element after it was handed out. */
    @Nullable
    Object late(@Nullable Object value, DeclaredType collection, Object key, boolean shared) {
        try {
            return decode(value, collection.element(), shared);
        } catch (ConversionException e) {
            throw unreadable(e.below(key, null), collection, collection.element());
        }
    }

    Object lateKey(String key, DeclaredType map) {
        try {
            return jackson.readKey(key, map.key());
        } catch (ConversionException e) {
            throw unreadable(e, "a key of " + map, map.key());
        }
    }

    static MisuseException unreadable(ConversionException failure, Object place, DeclaredType type) {
        return new MisuseException(
                "Cannot read " + failure.place(place) + " as " + type + ": " + failure.reason() + ".", failure);
    }
}
