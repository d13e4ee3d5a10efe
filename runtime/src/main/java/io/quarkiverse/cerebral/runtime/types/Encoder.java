package io.quarkiverse.cerebral.runtime.types;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Placeholder;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Kind;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns Java values into tree values. Plain values, maps, lists and plain records never touch Jackson.
 *
 * <p>{@code before} is the node that the value was read from, if any. What the value still shares with that reading is not walked,
 * and comes back as the same node.
 */
final class Encoder {

    private final DeclaredTypes types;
    private final Decoder decoder;
    private final JacksonBridge jackson;
    private final Function<Throwable, Map<String, ?>> errors;
    private final boolean keepsRecords;

    /** @param keepsRecords whether inner records stay on their nodes too, for values that will be read as records again */
    Encoder(DeclaredTypes types, Decoder decoder, Function<Throwable, Map<String, ?>> errors, boolean keepsRecords) {
        this.keepsRecords = keepsRecords;
        this.types = types;
        this.decoder = decoder;
        this.jackson = decoder.jackson;
        this.errors = errors;
    }

    /** @param type where it stands; the value's own class decides what that leaves open */
    @Nullable
    Object encode(
            @Nullable Object value,
            DeclaredType type,
            @Nullable Object before,
            Placeholder.@Nullable Resolver resolver,
            int depth) {
        if ((value instanceof String || value instanceof Long) && (type.direct || type.kind == Kind.ANY)) {
            return value;
        }
        if (type.direct) {
            if (value instanceof Integer number) {
                return number.longValue();
            }
            if (value instanceof Boolean || value instanceof BigDecimal) {
                return value;
            }
        }
        return value == null || value == Values.ABSENT ? value : encodeOther(value, type, before, resolver, depth);
    }

    private @Nullable Object encodeOther(
            Object value,
            DeclaredType type,
            @Nullable Object before,
            Placeholder.@Nullable Resolver resolver,
            int depth) {
        if (!type.direct && type.isClosed() && type.kind != Kind.RECORD) {
            // The application writes this kind of text or number in its own way.
            return jackson.write(value, depth);
        }
        if (value instanceof Integer number) {
            return number.longValue();
        }
        if (Converter.isFrozen(value)) {
            return value;
        }
        if (depth > Values.MAX_DEPTH) {
            throw ConversionException.tooDeep();
        }
        if (value instanceof Record) {
            DeclaredType own = type.raw == value.getClass() ? type.base : typeOf(value, type);
            return own.record == null
                    ? jackson.write(value, depth)
                    : record(value, own, own.record, before, resolver, depth);
        }
        if (resolver != null && value instanceof Placeholder placeholder) {
            return resolver.valueOf(placeholder);
        }
        if (value instanceof Map<?, ?> map) {
            return map instanceof TreeView.AsMap view ? view.node() : map(map, type.element(), before, resolver, depth);
        }
        if (value instanceof TreeView view) {
            return view.node();
        }
        if (value instanceof Collection<?> collection) {
            return list(collection, type.element(), before, resolver, depth);
        }
        if (value instanceof Number number && number.getClass().getName().startsWith("java.")) {
            return number(number);
        }
        if (value instanceof Enum<?> constant) {
            return jackson.writeConstant(constant);
        }
        if (value instanceof Optional<?> optional) {
            return encode(optional.orElse(null), type.element(), before, resolver, depth + 1);
        }
        return value instanceof Throwable error
                ? encode(errors.apply(error), DeclaredType.ANY, null, null, depth + 1)
                : jackson.write(value, depth);
    }

    private DeclaredType typeOf(Object record, DeclaredType declared) {
        for (DeclaredType known : declared.cases()) {
            if (known.raw == record.getClass()) {
                return known;
            }
        }
        return types.of(record.getClass());
    }

    private static Object number(Number number) {
        try {
            return Values.number(number);
        } catch (MisuseException e) {
            throw new ConversionException(String.valueOf(e.getMessage()), null);
        }
    }

    private Dict record(
            Object value,
            DeclaredType type,
            RecordAccess access,
            @Nullable Object before,
            Placeholder.@Nullable Resolver resolver,
            int depth) {
        Object earlier = decoder.cache.get(before, type);
        if (earlier == value) {
            return (Dict) Objects.requireNonNull(before);
        }
        @Nullable Object[] values = new Object[access.keys.length];
        // Whether the record can stand for its new node, which spares the next read a decoding.
        boolean settled = (keepsRecords || depth == 0 || earlier != null) && !type.has(Trait.UNSHAREABLE);
        for (int i = 0; i < values.length; i++) {
            Object old = before instanceof Dict dict ? dict.find(access.keys[i]) : Values.ABSENT;
            DeclaredType declared = access.properties[i].type();
            try {
                Object component = access.get(value, i);
                if (component instanceof Long number && declared.direct) {
                    values[i] = number.equals(old) ? old : number;
                } else if (earlier != null
                        && i < access.components
                        && Values.orNull(old) != null
                        && component == access.get(earlier, i)) {

                    values[i] = old;
                } else {
                    values[i] = Values.orNull(encode(component, declared, old, resolver, depth + 1));
                    settled &= component == null || !declared.has(Trait.MUTABLE) || component instanceof TreeView;
                }
            } catch (ConversionException e) {
                throw e.below(access.keys[i], value);
            }
        }
        Dict node = Dict.wrap(access.keys, values);
        if (settled) {
            decoder.cache.put(node, type, value);
        }
        return node;
    }

    private Dict map(
            Map<?, ?> map,
            DeclaredType element,
            @Nullable Object before,
            Placeholder.@Nullable Resolver resolver,
            int depth) {
        if (map.isEmpty()) {
            return Dict.EMPTY;
        }
        String[] keys = new String[map.size()];
        @Nullable Object[] values = new Object[keys.length];
        int size = 0;
        boolean distinct = true;
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            distinct &= entry.getKey() instanceof String;
            String key = jackson.writeKey(entry.getKey());
            if (size == keys.length) {
                keys = Arrays.copyOf(keys, size * 2 + 1);
                values = Arrays.copyOf(values, keys.length);
            }
            try {
                values[size] = encode(
                        entry.getValue(),
                        element,
                        before instanceof Dict old ? old.find(key) : null,
                        resolver,
                        depth + 1);
            } catch (ConversionException e) {
                throw e.below(key, map);
            }
            if (size > 0 && before == null && values[size] instanceof Dict row) {
                values[size] = row.sharingKeys(values[size - 1]);
            }
            if (values[size] != Values.ABSENT) {
                keys[size++] = key;
            }
        }
        if (!distinct) {
            // Two keys that are not texts may be written alike.
            Map<String, @Nullable Object> entries = new LinkedHashMap<>();
            for (int i = 0; i < size; i++) {
                entries.put(keys[i], values[i]);
            }
            return Dict.from(entries);
        }
        return size == keys.length
                ? Dict.wrap(keys, values)
                : Dict.wrap(Arrays.copyOf(keys, size), Arrays.copyOf(values, size));
    }

    private Vec list(
            Collection<?> list,
            DeclaredType element,
            @Nullable Object before,
            Placeholder.@Nullable Resolver resolver,
            int depth) {
        @Nullable Object[] elements = list.toArray();
        Vec old = before instanceof Vec known ? known : Vec.EMPTY;
        // After one element was added or removed, the rest lie by that much further on.
        int shift = old.size() - elements.length;
        for (int i = 0; i < elements.length; i++) {
            try {
                Object item = elements[i];
                boolean moved = shift != 0
                        && i + shift >= 0
                        && item != null
                        && decoder.cache.get(old.get(i + shift), element) == item;
                Object earlier = moved ? old.get(i + shift) : i < old.size() ? old.get(i) : null;
                elements[i] = encode(item, element, earlier, resolver, depth + 1);
                if (i > 0 && before == null && elements[i] instanceof Dict row) {
                    elements[i] = row.sharingKeys(elements[i - 1]);
                }
                if (elements[i] == Values.ABSENT) {
                    throw new ConversionException(item + " is absent, and a list has no holes", null);
                }
            } catch (ConversionException e) {
                throw e.below(i, list);
            }
        }
        return Vec.wrap(elements);
    }
}
