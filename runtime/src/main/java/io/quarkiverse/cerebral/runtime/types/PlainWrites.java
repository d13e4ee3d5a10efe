package io.quarkiverse.cerebral.runtime.types;

import io.quarkiverse.cerebral.runtime.tree.NameTable;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Kind;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Recognises, from the types alone, the usual write that needs no check: a text, number or flag in place of another, below
 * records that have neither rules nor derived properties. {@link TypeFit} judges every other.
 */
public final class PlainWrites {

    private final DeclaredType type;
    /** Whether a write below a value of the type is nothing to that value itself. */
    private final boolean indifferent;

    private final boolean free;
    private final @Nullable NameTable<DeclaredType> named;
    private final @Nullable DeclaredType others;
    /** The class of the tree values that fit, if that tells. */
    private final @Nullable Class<?> scalar;

    private final boolean narrow;

    PlainWrites(DeclaredType declared) {
        this.type = declared.present();
        this.free = !declared.constrainsWrites();
        this.indifferent = type.variants.isEmpty()
                && !DerivedProperties.exist(type)
                && switch (type.kind) {
                    case ANY, LIST, MAP -> true;
                    case RECORD, BEAN -> !type.mayRefuseValues();
                    default -> false;
                };
        Map<String, DeclaredType> children = new HashMap<>(type.fields);
        type.properties.forEach((name, property) -> {
            if (property.custom() || property.derived()) {
                children.remove(name);
            }
        });
        this.named = children.isEmpty() ? null : new NameTable<>(children);
        this.others = type.properties.isEmpty() && !type.isClosed() && type.kind != Kind.BEAN ? type.element() : null;
        this.narrow = type.raw == int.class || type.raw == Integer.class;
        boolean whole = narrow || type.raw == long.class || type.raw == Long.class;
        this.scalar = !type.direct
                ? null
                : whole
                        ? Long.class
                        : type.kind == Kind.TEXT ? String.class : type.kind == Kind.BOOLEAN ? Boolean.class : null;
    }

    /** For a place that holds a value now. Null if a write there concerns what lies above it. */
    public static @Nullable PlainWrites at(DeclaredType root, Path path) {
        PlainWrites place = root.plainWrites();
        for (int depth = 0; depth < path.size() && place != null; depth++) {
            place = place.below(path.get(depth));
        }
        return place;
    }

    /** As {@link #at}, one key further down. */
    public @Nullable PlainWrites below(String key) {
        if (free) {
            return this;
        }
        DeclaredType child = named == null ? null : named.get(key);
        child = child != null ? child : others;
        return child != null && indifferent ? child.plainWrites() : null;
    }

    /** As {@link #below}, if that is the same for every key. */
    public @Nullable PlainWrites belowAnyKey() {
        return free || named == null ? below("") : null;
    }

    /** For a list. Null if a change of its elements concerns more than those. */
    public @Nullable PlainWrites elements() {
        return free ? this : type.kind == Kind.LIST ? type.element().plainWrites() : null;
    }

    /** As {@link #accepts(Object)}. A place that holds nothing yet may lack its parents, or be misspelt. */
    public boolean accepts(@Nullable Object before, @Nullable Object value) {
        return before != Values.ABSENT && accepts(value);
    }

    /** False if the value has to be checked. */
    public boolean accepts(@Nullable Object value) {
        return free
                || (value != null
                        && value.getClass() == scalar
                        && (!narrow || (Long) value == ((Long) value).intValue()));
    }
}
