package io.quarkiverse.cerebral.runtime.dev;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A JSON object for a page or an export. A null value is left out. */
@SuppressWarnings("serial")
final class Fields extends LinkedHashMap<String, Object> {

    static Fields of(String name, @Nullable Object value) {
        return new Fields().and(name, value);
    }

    Fields and(String name, @Nullable Object value) {
        if (value != null) {
            put(name, value instanceof Enum<?> constant ? constant.name().toLowerCase(Locale.ROOT) : value);
        }
        return this;
    }

    /** Left out when false, which keeps long lists short. */
    Fields flag(String name, boolean set) {
        return set ? and(name, true) : this;
    }

    <T> Fields each(String name, Collection<T> items, Function<T, ?> describe) {
        return and(name, items.stream().map(describe).toList());
    }

    <T> Fields ifPresent(String name, @Nullable T value, Function<T, ?> describe) {
        return value == null ? this : and(name, describe.apply(value));
    }
}
