package io.quarkiverse.cerebral.runtime.dev.values;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives the children of an object or a list in one way, for code that walks tree values. */
public final class TreeChildren {

    private TreeChildren() {}

    /** The keys of an object, the indexes of a list, and nothing for any other value. */
    public static Collection<String> keys(@Nullable Object value) {
        if (value instanceof Dict dict) {
            return dict.keySet();
        }
        int size = value instanceof Vec list ? list.size() : 0;
        return new AbstractList<>() {
            @Override
            public String get(int index) {
                return Integer.toString(index);
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    /** A copy with each child replaced. An absent result removes a key, and is null in a list. */
    static @Nullable Object map(@Nullable Object value, Mapper mapper) {
        if (value instanceof Dict dict) {
            Map<String, @Nullable Object> mapped = new LinkedHashMap<>();
            dict.forEach((key, child) -> mapped.put(key, mapper.map(key, child)));
            mapped.values().removeIf(child -> child == Values.ABSENT);
            return Dict.from(mapped);
        }
        if (value instanceof Vec list) {
            List<@Nullable Object> mapped = new ArrayList<>();
            list.forEach(child -> mapped.add(Values.orNull(mapper.map(Integer.toString(mapped.size()), child))));
            return Vec.from(mapped);
        }
        return value;
    }

    interface Mapper {
        @Nullable
        Object map(String key, @Nullable Object child);
    }
}
