package io.quarkiverse.cerebral.runtime.keyed;

import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.types.Converter;
import java.math.BigInteger;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The Java types that a key may have, and how its text becomes one. */
final class KeyTypes {

    private static final Set<Class<?>> WHOLE_NUMBERS = Set.of(Long.class, Integer.class, Short.class, BigInteger.class);

    private KeyTypes() {}

    static boolean isKey(Class<?> type) {
        return type == String.class || type == UUID.class || type.isEnum() || WHOLE_NUMBERS.contains(type);
    }

    /** Null if the text is no value of the type. */
    static @Nullable Object parse(String text, Class<?> type, Converter converter) {
        try {
            if (!WHOLE_NUMBERS.contains(type)) {
                return converter.thaw(text, type, "the key");
            }
            return converter.thaw(converter.freeze(new BigInteger(text), "the key"), type, "the key");
        } catch (NumberFormatException | MisuseException misfit) {
            return null;
        }
    }
}
