package io.quarkiverse.cerebral.runtime.types;

import java.net.URI;
import java.util.Currency;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;

/** Something that is asked of a {@link DeclaredType} together with all that its values can hold. */
enum Trait {
    SECRETS,
    /** Clients are shown something other than what is stored. */
    MASKED,
    RECORDS,
    CONSTRAINTS,
    DERIVED,
    /** A value that a released typed read hands out can be changed. */
    MUTABLE,
    /** A value can be changed even when its collections are read-only views, so two reads must not share it. */
    UNSHAREABLE;

    private static final Set<Class<?>> IMMUTABLE = Set.of(
            UUID.class,
            URI.class,
            Locale.class,
            Currency.class,
            Character.class,
            char.class,
            OptionalInt.class,
            OptionalLong.class,
            OptionalDouble.class);

    @SuppressWarnings("EnumOrdinal")
    final int had = 1 << (2 * ordinal());

    final int lacked = had << 1;

    boolean isOwnTo(DeclaredType type) {
        return switch (this) {
            case SECRETS -> !type.hidden.isEmpty();
            case MASKED -> !type.hidden.isEmpty() || type.zoned;
            case RECORDS -> type.kind == DeclaredType.Kind.RECORD;
            case CONSTRAINTS -> type.kind != DeclaredType.Kind.ANY;
            case DERIVED -> DerivedProperties.exist(type);
            case MUTABLE -> isMutable(type);
            case UNSHAREABLE ->
                switch (type.kind) {
                    case ANY -> false;
                    case LIST, MAP -> !type.direct;
                    case RECORD -> !type.direct && type.has(MUTABLE);
                    default -> isMutable(type);
                };
        };
    }

    private static boolean isMutable(DeclaredType type) {
        return switch (type.kind) {
            case ANY, LIST, MAP, BEAN -> true;
            case VALUE ->
                !IMMUTABLE.contains(type.raw)
                        && !type.raw.getName().startsWith("java.time.")
                        && !type.raw.isRecord()
                        && !type.raw.isPrimitive();
            default -> false;
        };
    }
}
