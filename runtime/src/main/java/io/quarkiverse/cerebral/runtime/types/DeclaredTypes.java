package io.quarkiverse.cerebral.runtime.types;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.type.TypeFactory;
import com.fasterxml.jackson.databind.util.ClassUtil;
import io.quarkiverse.cerebral.runtime.tree.Opaque;
import io.quarkiverse.cerebral.runtime.tree.Placeholder;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Kind;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Makes the {@link DeclaredType} of a Java type, once. Thread-safe. */
public final class DeclaredTypes {

    /** Stops a generic type that holds an ever larger version of itself. */
    private static final int MAX_TYPE_NAME = 2000;

    private static final Set<Class<?>> INTEGERS =
            Set.of(Integer.class, Long.class, Short.class, Byte.class, BigInteger.class);
    private static final Set<Class<?>> DECIMALS = Set.of(Double.class, Float.class, BigDecimal.class, Number.class);
    private static final Set<Class<?>> COLLECTIONS = Set.of(List.class, Set.class, Collection.class, Iterable.class);

    private final StateMappers mappers;
    private final Map<Type, DeclaredType> finished = new ConcurrentHashMap<>();
    /** Also those that are being filled, for types that hold themselves. Guarded by this. */
    private final Map<JavaType, DeclaredType> known = new HashMap<>();

    private final Map<DeclaredType, DeclaredType> guesses = new ConcurrentHashMap<>();

    DeclaredTypes(StateMappers mappers) {
        this.mappers = mappers;
    }

    public DeclaredType of(Type declared) {
        if (declared == Object.class) {
            return DeclaredType.ANY;
        }
        DeclaredType type = finished.get(declared);
        return type != null ? type : finish(declared);
    }

    private synchronized DeclaredType finish(Type declared) {
        DeclaredType type = make(mappers.typeFactory().constructType(declared));
        finished.put(declared, type);
        return type;
    }

    /** The type of a module's state: the declared one, and where that says nothing, what the first value tells. */
    public DeclaredType ofState(@Nullable Type declared, @Nullable Object initial) {
        JavaType type = TypeFactory.defaultInstance().constructType(declared == null ? Object.class : declared);
        if (type.isJavaLangObject()
                || (type.isMapLikeType() && type.getContentType().isJavaLangObject())) {
            return ofValue(initial);
        }
        boolean narrower = initial != null
                && !(initial instanceof Map)
                && initial.getClass() != type.getRawClass()
                && !type.getRawClass().isSealed();
        return narrower
                ? of(mappers.typeFactory()
                        .constructSpecializedType(
                                type, Objects.requireNonNull(initial).getClass()))
                : of(type);
    }

    /** For a map, which declares nothing, the records in it still say what is server-only or derived. */
    public DeclaredType ofValue(@Nullable Object value) {
        return value instanceof Map || value instanceof Collection || isPlain(value)
                ? guess(value, 0)
                : of(Objects.requireNonNull(value).getClass());
    }

    private static boolean isPlain(@Nullable Object value) {
        return Converter.isFrozen(value) || value instanceof Number || value instanceof Placeholder;
    }

    private DeclaredType guess(@Nullable Object value, int depth) {
        if (isPlain(value) || value == null || depth > Values.MAX_DEPTH) {
            return DeclaredType.ANY;
        }
        if (value instanceof Optional<?> optional) {
            return guess(optional.orElse(null), depth + 1);
        }
        if (!(value instanceof Map) && !(value instanceof Collection)) {
            DeclaredType type = of(value.getClass());
            return type.has(Trait.MASKED) || type.has(Trait.DERIVED) ? guessed(type) : DeclaredType.ANY;
        }
        DeclaredType container = DeclaredType.anyOf(List.of());
        Set<DeclaredType> elements = new LinkedHashSet<>();
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, entry) -> {
                DeclaredType field = guess(entry, depth + 1);
                elements.add(field);
                if (field != DeclaredType.ANY) {
                    container.fields.put(String.valueOf(key), field);
                }
            });
            // Entries that are all alike tell what later ones will be, but the keys of a module's own map are its
            // structure.
            if (elements.size() > 1 || depth == 0) {
                elements.clear();
            }
        } else {
            ((Collection<?>) value).forEach(element -> elements.add(guess(element, depth + 1)));
        }
        elements.remove(DeclaredType.ANY);
        container.element = elements.isEmpty()
                ? null
                : elements.size() == 1 ? elements.iterator().next() : DeclaredType.anyOf(elements);
        return container.fields.isEmpty() && container.element == null ? DeclaredType.ANY : container;
    }

    private DeclaredType guessed(DeclaredType type) {
        return guesses.computeIfAbsent(type, unused -> DeclaredType.anyOf(List.of(type)));
    }

    /** Only while this is locked. The result may not be filled yet. */
    DeclaredType make(JavaType javaType) {
        if (javaType.isJavaLangObject()
                || (javaType.hasGenericTypes() && javaType.toCanonical().length() > MAX_TYPE_NAME)) {
            return DeclaredType.ANY;
        }
        DeclaredType type = known.get(javaType);
        if (type == null) {
            type = new DeclaredType(javaType, Kind.VALUE);
            known.put(javaType, type);
            fill(type, javaType);
        }
        return type;
    }

    private void fill(DeclaredType type, JavaType javaType) {
        Class<?> raw = type.raw.isPrimitive() && type.raw != void.class ? ClassUtil.wrapperType(type.raw) : type.raw;

        if (Opaque.class.isAssignableFrom(raw)) {
            type.kind = Kind.FILE;
        } else if (raw == Optional.class || (javaType.isReferenceType() && javaType.hasGenericTypes())) {
            type.element = make(javaType.containedTypeOrUnknown(0));
            type.variants.add(type.element);
            type.kind = Kind.OPTIONAL;
            type.direct = raw == Optional.class;
        } else if (raw == byte[].class || raw == char[].class) {
            type.kind = Kind.VALUE;
        } else if (javaType.isMapLikeType()) {
            type.kind = Kind.MAP;
            type.key = make(javaType.getKeyType());
            type.element = make(javaType.getContentType());
            type.direct = raw == Map.class;
        } else if (javaType.isContainerType() || raw == Iterable.class) {
            type.kind = Kind.LIST;
            type.element =
                    make(javaType.isContainerType() ? javaType.getContentType() : javaType.containedTypeOrUnknown(0));
            type.direct = COLLECTIONS.contains(raw);
        } else if (raw == Map.Entry.class) {
            type.element = make(javaType.containedTypeOrUnknown(1));
        } else if (javaType.isEnumType()) {
            type.kind = Kind.ENUM;
            // As with any type that needs it, the mapper is made at the start and not in a request.
            var unused = mappers.mapper();
        } else if (raw.getName().startsWith("java.")) {
            type.kind = raw == String.class
                    ? Kind.TEXT
                    : raw == Boolean.class
                            ? Kind.BOOLEAN
                            : INTEGERS.contains(raw)
                                    ? Kind.INTEGER
                                    : DECIMALS.contains(raw) ? Kind.DECIMAL : Kind.VALUE;
            type.direct = type.kind != Kind.VALUE && !mappers.touch(javaType);
            if (type.kind == Kind.VALUE) {
                JacksonCustomisations custom = mappers.customisations();
                type.zoned = raw == ZonedDateTime.class && !custom.showZoneNames();
                type.unreadable = custom.loseOffsets(raw)
                        ? "it is written as a timestamp, without its offset. Set quarkus.jackson.write-dates-as-timestamps=false, or declare an Instant"
                        : null;
            }

        } else {
            type.variants.addAll(subtypes(javaType));
            if (raw.isSealed() && mappers.customisations().isPlainSealed(javaType)) {
                type.kind = Kind.SEALED;
                type.direct = true;
            } else {
                new PropertyIntrospector(this, mappers, type).fill();
            }
        }
    }

    private Set<DeclaredType> subtypes(JavaType parent) {
        Class<?> raw = parent.getRawClass();
        if (raw.isRecord()) {
            return Set.of();
        }
        Set<Class<?>> classes = new LinkedHashSet<>(raw.isSealed() ? List.of(raw.getPermittedSubclasses()) : List.of());
        JsonSubTypes listed = raw.getDeclaredAnnotation(JsonSubTypes.class);
        if (listed != null) {
            Arrays.stream(listed.value()).forEach(subtype -> classes.add(subtype.value()));
        }
        classes.remove(raw);
        Set<DeclaredType> subtypes = new LinkedHashSet<>();
        for (Class<?> subclass : classes) {
            JavaType subtype;
            try {
                subtype = mappers.typeFactory().constructSpecializedType(parent, subclass);
            } catch (IllegalArgumentException e) {
                // It is a case of the type with other arguments.
                continue;
            }
            subtypes.addAll(
                    mappers.customisations().isPlainSealed(subtype) ? subtypes(subtype) : Set.of(make(subtype)));
        }
        return subtypes;
    }
}
