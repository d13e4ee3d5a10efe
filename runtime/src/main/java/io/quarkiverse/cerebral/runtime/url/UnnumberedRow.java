package io.quarkiverse.cerebral.runtime.url;

import java.util.AbstractMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The object that one field such as {@code items[][sku]=a} adds to a list. Where rows are declared, it is only a part of
 * one, and is joined with its neighbours.
 */
public final class UnnumberedRow extends AbstractMap<String, @Nullable Object> {

    private final Map<String, @Nullable Object> fields;

    UnnumberedRow(Map<String, @Nullable Object> fields) {
        this.fields = fields;
    }

    @Override
    public Set<Entry<String, @Nullable Object>> entrySet() {
        return fields.entrySet();
    }
}
