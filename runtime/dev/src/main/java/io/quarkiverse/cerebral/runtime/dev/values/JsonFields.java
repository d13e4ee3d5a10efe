package io.quarkiverse.cerebral.runtime.dev.values;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds the JSON object of an answer to a Dev UI page, or of an export. A null value is left out. */
@SuppressWarnings("serial")
public final class JsonFields extends LinkedHashMap<String, Object> {

    public static JsonFields of(String name, @Nullable Object value) {
        return new JsonFields().and(name, value);
    }

    public JsonFields and(String name, @Nullable Object value) {
        if (value != null) {
            put(name, value instanceof Enum<?> constant ? constant.name().toLowerCase(Locale.ROOT) : value);
        }
        return this;
    }

    /** Left out when false, which keeps long lists short. */
    public JsonFields flag(String name, boolean set) {
        return set ? and(name, true) : this;
    }

    public <T> JsonFields each(String name, Collection<T> items, Function<T, ?> describe) {
        return and(name, items.stream().map(describe).toList());
    }

    public <T> JsonFields ifPresent(String name, @Nullable T value, Function<T, ?> describe) {
        return value == null ? this : and(name, describe.apply(value));
    }
}
