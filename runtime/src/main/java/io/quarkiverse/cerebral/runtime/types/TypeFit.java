package io.quarkiverse.cerebral.runtime.types;

import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Opaque;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Kind;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Property;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells whether a tree value fits a declared type, and which case of a sealed type it is. Thread-safe. */
public final class TypeFit {

    /** A constructor that copies a larger collection would make each turn cost by its size. */
    private static final int CONSTRUCTED_SIZE = 64;

    private final Decoder decoder;

    TypeFit(Decoder decoder) {
        this.decoder = decoder;
    }

    /**
     * Null if the value fits.
     *
     * @param before what stood there: the parts that the value shares with it are not looked at
     */
    @SuppressWarnings("ReferenceEquality")
    public @Nullable Misfit misfit(@Nullable Object value, DeclaredType type, @Nullable Object before) {
        if (value == null || value == Values.ABSENT) {
            return type.raw.isPrimitive() ? new Misfit(type, value, "") : null;
        }
        if (value == before) {
            return null;
        }
        return switch (type.kind) {
            case ANY ->
                value instanceof Dict dict && type.variants.isEmpty() && type.constrainsWrites()
                        ? entries(dict, type, before)
                        : null;
            case TEXT, BOOLEAN, INTEGER, DECIMAL -> type.direct ? scalar(value, type) : readable(value, type);
            case FILE -> value instanceof Opaque ? null : new Misfit(type, value, "");
            case ENUM -> constant(value, type);
            case OPTIONAL -> misfit(value, type.element(), before);
            case LIST -> value instanceof Vec list ? elements(list, type, before) : new Misfit(type, value, "");
            case MAP -> value instanceof Dict dict ? entries(dict, type, before) : new Misfit(type, value, "");
            case RECORD, BEAN -> value instanceof Dict dict ? object(dict, type, before) : new Misfit(type, value, "");
            case SEALED -> {
                DeclaredType known = caseOf(value, type);
                yield known != null
                        ? misfit(value, known, before)
                        : new Misfit(type, value, "It is not exactly one of " + type.variants + ".");
            }
            case VALUE -> readable(value, type);
        };
    }

    private static @Nullable Misfit scalar(Object value, DeclaredType type) {
        Class<?> raw = type.raw;
        boolean fits = switch (type.kind) {
            case TEXT -> value instanceof String;
            case BOOLEAN -> value instanceof Boolean;
            case DECIMAL -> value instanceof Number;
            default ->
                value instanceof Long number
                        ? number == narrowed(number, raw)
                        : raw == BigInteger.class && value instanceof BigInteger;
        };
        return fits ? null : new Misfit(type, value, "");
    }

    private static long narrowed(long number, Class<?> raw) {
        if (raw == int.class || raw == Integer.class) {
            return (int) number;
        }
        return raw == short.class || raw == Short.class
                ? (short) number
                : raw == byte.class || raw == Byte.class ? (byte) number : number;
    }

    private @Nullable Misfit constant(Object value, DeclaredType type) {
        // Jackson may know more spellings, but it would take digits for a position.
        if (decoder.jackson.findConstant(value, type.raw) != null
                || (value instanceof String text
                        && text.chars().anyMatch(Character::isLetter)
                        && readable(value, type) == null)) {
            return null;
        }
        return new Misfit(type, value, "It must be one of " + decoder.jackson.constantNames(type.raw) + ".");
    }

    private @Nullable Misfit readable(Object value, DeclaredType type) {
        try {
            // Jackson reads an empty text as nothing, and the tree would still hold the text.
            return type.base.unreadable == null && decoder.jackson.read(value, type.javaType) == null
                    ? new Misfit(type, value, "")
                    : null;
        } catch (ConversionException e) {
            return e.blamesType() ? null : new Misfit(type, value, e.brokenRule() == null ? "" : e.brokenRule());
        }
    }

    private @Nullable Misfit elements(Vec list, DeclaredType type, @Nullable Object before) {
        Vec old = before instanceof Vec known ? known : Vec.EMPTY;
        for (int i = type.element().constrainsWrites() ? 0 : list.size(); i < list.size(); i++) {
            Misfit misfit = misfit(list.get(i), type.element(), i < old.size() ? old.get(i) : null);
            if (misfit != null) {
                return misfit.below(Path.of(Integer.toString(i)));
            }
        }
        return null;
    }

    private @Nullable Misfit entries(Dict dict, DeclaredType type, @Nullable Object before) {
        for (Map.Entry<String, @Nullable Object> entry : dict.entrySet()) {
            String key = entry.getKey();
            Misfit misfit = type.kind == Kind.MAP ? misfitKey(key, type) : null;
            if (misfit != null) {
                return misfit;
            }
            misfit = misfit(entry.getValue(), declaredChild(type, key), Values.child(before, key));
            if (misfit != null) {
                return misfit.below(Path.of(key));
            }
        }
        return null;
    }

    /** As {@link DeclaredType#child}, but an {@code Optional} stays, and what is derived is free, since it is worked out again. */
    public static DeclaredType declaredChild(DeclaredType type, String key) {
        Property property = type.properties.get(key);
        return property == null
                ? type.child(key)
                : property.derived() || property.custom() ? DeclaredType.ANY : property.type();
    }

    /** Null if a value of the type can have the key. */
    public @Nullable Misfit misfitKey(String key, DeclaredType type) {
        if (type.fields.containsKey(key)) {
            return null;
        }
        if (type.isClosed() || (type.kind == Kind.BEAN && type.variants.isEmpty() && type.inputs() != null)) {
            return new Misfit(type, key, type.noComponent(key));
        }
        try {
            if (type.kind == Kind.MAP) {
                decoder.jackson.readKey(key, type.key());
            }
            return null;
        } catch (ConversionException e) {
            return e.blamesType() ? null : new Misfit(type, key, "Its keys must be of the type " + type.key() + ".");
        }
    }

    /** An object may have more keys than its type, as an HTTP answer has, but no misspelt one, and not only unknown ones. */
    private @Nullable Misfit object(Dict dict, DeclaredType type, @Nullable Object before) {
        RecordAccess record = type.record;
        if (record != null && dict.hasKeys(record.keys)) {
            return components(dict, type, record, before);
        }
        List<String> unknown = new ArrayList<>(0);
        dict.forEach((key, value) -> {
            if (!type.fields.containsKey(key)) {
                unknown.add(key);
            }
        });
        if (!unknown.isEmpty() && type.variants.isEmpty()) {
            List<String> missing = type.properties.keySet().stream()
                    .filter(key -> !dict.containsKey(key))
                    .toList();
            for (String key : unknown) {
                if (Values.child(before, key) == Values.ABSENT
                        && (unknown.size() == dict.size() || Spelling.nearest(key, missing) != null)) {
                    return new Misfit(type, dict, type.noComponent(key));
                }
            }
        }
        Misfit misfit = entries(dict, type, before);
        return misfit != null ? misfit : refusedByConstructor(dict, type);
    }

    /** For an object that was made from such a record, and so has just its keys. */
    private @Nullable Misfit components(Dict dict, DeclaredType type, RecordAccess record, @Nullable Object before) {
        for (int i = 0; i < record.components; i++) {
            Misfit misfit = misfit(dict.valueAt(i), record.properties[i].type(), Values.child(before, record.keys[i]));
            if (misfit != null) {
                return misfit.below(Path.of(record.keys[i]));
            }
        }
        return refusedByConstructor(dict, type);
    }

    /** Null if the record's constructor accepts the value, or the value is too large to ask it. */
    public @Nullable Misfit refusedByConstructor(Dict value, DeclaredType type) {
        if (!type.mayRefuseValues()) {
            return null;
        }
        for (String input : type.base.required) {
            if (value.get(input) == null) {
                return new Misfit(type, value, "Its " + input + " cannot be null.");
            }
        }
        if (!isSmall(value, type)) {
            return null;
        }
        try {
            decoder.decode(value, type.base, true);
            return null;
        } catch (ConversionException e) {
            boolean thrown = e.path().isEmpty()
                    && e.getCause() != null
                    && (!(e.getCause() instanceof IOException) || e.getCause() instanceof ValueInstantiationException);
            return thrown ? new Misfit(type, value, Spelling.sentence(e.reason())) : null;
        } catch (MisuseException e) {
            // An element that did not fit before this write.
            return null;
        }
    }

    private static boolean isSmall(@Nullable Object value, DeclaredType type) {
        if (!type.has(Trait.MUTABLE)) {
            return true;
        }
        if (value instanceof Dict dict && (type.kind == Kind.RECORD || type.mayRefuseValues())) {
            for (Property property : type.properties.values()) {
                if (!isSmall(dict.find(property.name()), property.type().present())) {
                    return false;
                }
            }
            return true;
        }
        return (value instanceof Dict dict ? dict.size() : value instanceof Vec list ? list.size() : 0)
                <= CONSTRUCTED_SIZE;
    }

    /** The value without the keys that its records lack: the same instance if it has none. */
    public static @Nullable Object withoutUnknownKeys(@Nullable Object value, DeclaredType type) {
        return Redaction.declared(type, value);
    }

    /** The one variant of the type that has the value's components; a type without variants itself. Null if there is none. */
    public @Nullable DeclaredType caseOf(Object value, DeclaredType type) {
        if (type.variants.isEmpty()) {
            return type;
        }
        List<DeclaredType> best = new ArrayList<>(2);
        int least = Integer.MAX_VALUE;
        for (DeclaredType variant : type.variants) {
            int distance = distance(value, variant);
            if (distance < least) {
                best.clear();
                least = distance;
            }
            if (distance == least && distance != Integer.MAX_VALUE) {
                best.add(variant);
            }
        }
        if (best.size() > 1) {
            best.removeIf(variant -> misfit(value, variant, null) != null);
        }
        if (best.size() > 1 && value instanceof Dict dict) {
            // A decimal component takes a whole number too, but it would not have written one.
            best.removeIf(variant -> variant.properties.values().stream()
                    .anyMatch(property -> property.type().present().kind == Kind.DECIMAL
                            && dict.find(property.name()) instanceof Long));
        }
        return best.size() == 1 ? best.get(0) : null;
    }

    /** How many keys the value lacks or has too many. */
    private int distance(Object value, DeclaredType variant) {
        if (!(value instanceof Dict dict) || variant.inputs == null) {
            return variant.kind != Kind.RECORD && variant.unreadable == null && misfit(value, variant, null) == null
                    ? 0
                    : Integer.MAX_VALUE;
        }
        int matched = 0;
        int missing = 0;
        for (Property property : variant.properties.values()) {
            if (dict.containsKey(property.name())) {
                matched++;
            } else if (!property.derived()) {
                missing++;
            }
        }
        return matched == 0 && missing + dict.size() > 0 ? Integer.MAX_VALUE : missing + dict.size() - matched;
    }

    DeclaredType requireCase(Object value, DeclaredType type) {
        DeclaredType known = caseOf(value, type);
        if (known == null) {
            throw new ConversionException("it is not exactly one of " + type.variants, null);
        }
        return known;
    }
}
