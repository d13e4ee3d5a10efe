package io.quarkiverse.cerebral.runtime.types;

import io.quarkiverse.cerebral.runtime.types.DeclaredType.Kind;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Property;
import java.net.URI;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/** Tells at start-up whether values of one declared type can ever fit another. In doubt they can. */
final class Assignability {

    /** The pairs that are being compared, for types that hold themselves. */
    private final Set<List<DeclaredType>> open = new HashSet<>();

    private Assignability() {}

    static boolean mayFit(DeclaredType from, DeclaredType to) {
        return new Assignability().fits(from.present(), to.present());
    }

    private boolean fits(DeclaredType from, DeclaredType to) {
        if (from == to || isUnknown(from) || isUnknown(to) || !open.add(List.of(from, to))) {
            return true;
        }
        try {
            if (from.kind == Kind.SEALED) {
                return from.variants.stream().anyMatch(variant -> fits(variant, to));
            }
            return to.kind == Kind.SEALED
                    ? to.variants.stream().anyMatch(variant -> fits(from, variant))
                    : fitsPlain(from, to);
        } finally {
            open.remove(List.of(from, to));
        }
    }

    private static boolean isUnknown(DeclaredType type) {
        return type.kind == Kind.ANY || (type.kind == Kind.VALUE && !isText(type));
    }

    /** The JDK's values that are always written as text, or as nothing that another type could use. */
    private static boolean isText(DeclaredType type) {
        return type.raw.getName().startsWith("java.time.") || type.raw == UUID.class || type.raw == URI.class;
    }

    private boolean fitsPlain(DeclaredType from, DeclaredType to) {
        return switch (to.kind) {
            case TEXT -> from.kind == Kind.TEXT || from.kind == Kind.ENUM || from.kind == Kind.VALUE;
            case DECIMAL -> from.kind == Kind.DECIMAL || from.kind == Kind.INTEGER;
            case ENUM -> from.kind == Kind.TEXT || (from.kind == Kind.ENUM && shareAConstant(from, to));
            case VALUE ->
                from.kind == Kind.TEXT
                        || (from.kind == Kind.VALUE && (from.raw == to.raw || (isMoment(from) && isMoment(to))));
            case LIST ->
                from.kind == Kind.LIST
                        && fits(from.element().present(), to.element().present());
            case MAP ->
                from.kind == Kind.MAP
                        ? fits(from.element().present(), to.element().present())
                        : isObject(from)
                                && from.properties.keySet().stream()
                                        .allMatch(name -> fits(
                                                from.child(name), to.element().present()));
            case RECORD, BEAN -> from.kind == Kind.MAP || (isObject(from) && propertiesFit(from, to));
            default -> from.kind == to.kind || (to.kind == Kind.INTEGER && from.raw == Number.class);
        };
    }

    private static boolean isObject(DeclaredType type) {
        return type.kind == Kind.RECORD || type.kind == Kind.BEAN;
    }

    private static boolean isMoment(DeclaredType type) {
        return type.raw == Instant.class || type.raw == OffsetDateTime.class || type.raw == ZonedDateTime.class;
    }

    private static boolean shareAConstant(DeclaredType one, DeclaredType other) {
        return !Collections.disjoint(namesOf(one), namesOf(other));
    }

    private static List<String> namesOf(DeclaredType type) {
        return Arrays.stream(type.raw.getEnumConstants())
                .map(constant -> ((Enum<?>) constant).name())
                .toList();
    }

    private boolean propertiesFit(DeclaredType from, DeclaredType to) {
        if (to.raw.isAssignableFrom(from.raw) && to.raw != from.raw) {
            return true;
        }
        List<Property> shared = to.properties.values().stream()
                .filter(property -> from.properties.containsKey(property.name()))
                .toList();
        return (!shared.isEmpty() || (from.properties.isEmpty() && to.properties.isEmpty()) || from.kind == Kind.BEAN)
                && shared.stream().allMatch(property -> fits(from.child(property.name()), to.child(property.name())));
    }
}
