package io.quarkiverse.cerebral.runtime.props;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Kind;
import io.quarkiverse.cerebral.runtime.url.UrlFormat;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Spells declared values for the query of a link, for the router. A prop is written as ordinary fields if those read back
 * equal, and else as an {@link ExactValue}.
 */
public record LinkFields(PropsBinder binder, UrlFormat format) {

    /** A declared list of one needs no brackets to read back as a list. */
    public @Nullable Object ordinary(@Nullable Object value, DeclaredType type) {
        return !format.keepsTypes()
                        && value instanceof Vec list
                        && list.size() == 1
                        && list.get(0) != null
                        && !(list.get(0) instanceof Dict || list.get(0) instanceof Vec || "".equals(list.get(0)))
                        && type.kind() == Kind.LIST
                ? list.get(0)
                : value;
    }

    /**
     * Adds a prop to the values of a query.
     *
     * @param property what declares it
     * @param inRecord whether a record declares it, which reads a missing list as an empty one
     */
    public void put(
            Map<String, @Nullable Object> query,
            String name,
            @Nullable Object value,
            DeclaredType.Property property,
            boolean inRecord) {
        DeclaredType type = property.type();
        Object ordinary = ordinary(value, type.present());
        if (value == null || property.custom() || alwaysReadsBack(value, type, inRecord)) {
            query.put(name, ordinary);
            return;
        }
        String json = Json.write(value);
        Object meant = read(type, name, Map.of(name + ExactValue.SUFFIX, json));
        // What does not fit its type as it is can only be meant as a form would send it.
        if (meant == Values.ABSENT
                || same(
                        meant,
                        read(
                                type,
                                name,
                                format.readQuery(format.writeQuery(Collections.singletonMap(name, ordinary)))))) {
            query.put(name, ordinary);
        } else {
            query.put(name + ExactValue.SUFFIX, json);
        }
    }

    private static boolean alwaysReadsBack(Object value, DeclaredType type, boolean inRecord) {
        return switch (type.present().kind()) {
            case TEXT, BOOLEAN, INTEGER, FILE -> true;
            case LIST -> inRecord && type.kind() == Kind.LIST && value instanceof Vec list && list.isEmpty();
            default -> false;
        };
    }

    private @Nullable Object read(DeclaredType type, String name, Map<String, ? extends @Nullable Object> fields) {
        try {
            return binder.convert(type.type(), name, fields);
        } catch (InvalidPropsException e) {
            return Values.ABSENT;
        }
    }

    /** A record's list that was null reads back empty, as it does from any form. */
    private static boolean same(@Nullable Object meant, @Nullable Object read) {
        if (meant instanceof Dict object && read instanceof Dict other) {
            return object.keySet().equals(other.keySet())
                    && object.keySet().stream()
                            .allMatch(key -> same(object.get(key), other.get(key))
                                    || (object.get(key) == null
                                            && other.get(key) instanceof Vec list
                                            && list.isEmpty()));
        }
        if (meant instanceof Vec list && read instanceof Vec other) {
            return list.size() == other.size()
                    && IntStream.range(0, list.size()).allMatch(i -> same(list.get(i), other.get(i)));
        }
        return Objects.equals(meant, read);
    }
}
