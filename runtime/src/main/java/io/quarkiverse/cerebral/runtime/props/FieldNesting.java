package io.quarkiverse.cerebral.runtime.props;

import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Kind;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Property;
import io.quarkiverse.cerebral.runtime.url.IndexedList;
import io.quarkiverse.cerebral.runtime.url.UnnumberedRow;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Arranges what a client sent as the declared type is arranged. A field's name alone does not tell whether
 * {@code address.city} is one key or two, whether {@code stock[0]} is in a list or a map, or which row
 * {@code items[][qty]} belongs to. Values are not converted here. One instance serves one set of props.
 */
final class FieldNesting {

    /** @param rest what is left of its name, such as {@code [0].sku}; empty when the value belongs here */
    private record Field(String rest, @Nullable Object value) {}

    /** Indexes may be timestamps, so they are compared as digits. */
    private static final Comparator<String> BY_NUMBER =
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

    private final PropsLimits limits;
    private int made;

    FieldNesting(PropsLimits limits) {
        this.limits = limits;
    }

    /** The props of a declared record or bean. */
    @Nullable
    Object all(Map<String, ? extends @Nullable Object> sent, DeclaredType type) {
        for (Map.Entry<String, ?> field : sent.entrySet()) {
            if (isContainer(field.getValue())
                    || endOfKey(field.getKey(), 0) < field.getKey().length()
                    || field.getKey().endsWith(ExactValue.SUFFIX)
                    || !declaredName(field.getKey(), type).equals(field.getKey())) {
                return nest(List.of(new Field("", sent)), type, FieldPath.ROOT, 0);
            }
        }
        return sent;
    }

    /** One value of a declared type, from all the fields that begin with its name; {@link Values#ABSENT} without any. */
    @Nullable
    Object one(Map<String, ? extends @Nullable Object> sent, String name, DeclaredType type) {
        List<Field> fields = new ArrayList<>();
        sent.forEach((key, value) -> {
            if (key.equals(name + ExactValue.SUFFIX)) {
                fields.add(new Field("", ExactValue.parse(key, value, limits)));
            } else if (key.startsWith(name) && endOfKey(key, name.length()) == name.length()) {
                fields.add(new Field(key.substring(name.length()), value));
            }
        });
        return fields.isEmpty() ? Values.ABSENT : nest(fields, type, FieldPath.ROOT.key(name), 1);
    }

    private @Nullable Object nest(List<Field> given, DeclaredType declared, FieldPath path, int depth) {
        DeclaredType type = declared.present();
        boolean hasParts = type.kind() == Kind.LIST
                || type.kind() == Kind.MAP
                || type.kind() == Kind.SEALED
                || type.inputs() != null;
        Field whole =
                given.stream().filter(field -> field.rest.isEmpty()).findFirst().orElse(null);
        if (!hasParts && (whole != null || !(type.kind() == Kind.ANY || type.kind() == Kind.VALUE))) {
            // Beside a text, a name such as go.x is just an unknown prop.
            return whole == null ? Values.ABSENT : whole.value;
        }
        if (whole != null && given.size() == 1 && !isContainer(whole.value)) {
            return whole.value;
        }
        limits.checkDepth(depth + 1);
        limits.checkCount(made++);
        List<Field> fields = given.stream()
                .filter(field -> !field.rest.isEmpty() || !(field.value == null || "".equals(field.value)))
                .toList();
        if (type.kind() == Kind.LIST) {
            return list(fields, type.element().present(), path, depth);
        }
        if (whole != null
                && given.size() == 1
                && whole.value instanceof List
                && !(whole.value instanceof IndexedList && type.kind() == Kind.MAP)) {
            return whole.value;
        }
        return object(fields, type, path, depth);
    }

    private Map<String, @Nullable Object> object(List<Field> fields, DeclaredType type, FieldPath path, int depth) {
        boolean named = type.inputs() != null || type.kind() == Kind.SEALED;
        Map<String, List<Field>> members = new LinkedHashMap<>();
        for (Field field : fields) {
            if (!field.rest.isEmpty()) {
                // The keys of a map of plain values may hold dots themselves.
                boolean lastKey = type.kind() == Kind.MAP && field.rest.startsWith(".") && isPlain(type.element());
                Map.Entry<String, Field> member =
                        lastKey ? Map.entry(field.rest.substring(1), new Field("", field.value)) : split(field);
                add(members, member.getKey(), member.getValue());
                continue;
            }
            entries(field, path).forEach((name, value) -> {
                String key = String.valueOf(name);
                String exact = key.endsWith(ExactValue.SUFFIX)
                        ? key.substring(0, key.length() - ExactValue.SUFFIX.length())
                        : null;
                int end = named && typeOf(key, type) == null ? endOfKey(key, 0) : key.length();
                if (depth == 0 && exact != null && typeOf(exact, type) != null) {
                    add(members, exact, new Field("", ExactValue.parse(key, value, limits)));
                } else {
                    add(members, key.substring(0, end), new Field(key.substring(end), value));
                }
            });
        }
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        members.forEach((spelling, parts) -> {
            String key = named ? declaredName(spelling, type) : spelling;
            if (!key.equals(spelling) && (members.containsKey(key) || object.containsKey(key))) {
                return;
            }
            DeclaredType member =
                    named ? typeOf(key, type) : type.kind() == Kind.MAP ? type.element() : DeclaredType.ANY;
            Object value = member == null ? Values.ABSENT : nest(parts, member, path.key(key), depth + 1);
            if (value != Values.ABSENT) {
                object.put(key, value);
            }
        });
        return object;
    }

    private static Map<?, ?> entries(Field field, FieldPath path) {
        if (field.value instanceof Map<?, ?> map) {
            return map;
        }
        if (field.value instanceof IndexedList list) {
            Map<String, Object> byIndex = new LinkedHashMap<>();
            list.forEach(element -> byIndex.put(Integer.toString(byIndex.size()), element));
            return byIndex;
        }
        throw InvalidPropsException.of(path.toString(), "must be sent as one value or as several fields, not both");
    }

    /** The one declared name that differs from this only in case or in spaces around it, as in ASP.NET's forms; else this. */
    private static String declaredName(String sent, DeclaredType owner) {
        if (typeOf(sent, owner) != null) {
            return sent;
        }
        Stream<String> declared = owner.kind() == Kind.SEALED
                ? owner.cases().stream().flatMap(each -> each.fields().keySet().stream())
                : Stream.ofNullable(owner.inputs()).flatMap(List::stream).map(Property::name);
        List<String> alike = declared.filter(ScalarProps.trim(sent)::equalsIgnoreCase)
                .distinct()
                .toList();
        return alike.size() == 1 ? alike.get(0) : sent;
    }

    /** Null for a name that is not declared. */
    private static @Nullable DeclaredType typeOf(String name, DeclaredType owner) {
        if (owner.kind() == Kind.SEALED) {
            boolean known =
                    owner.cases().stream().anyMatch(each -> each.fields().containsKey(name));
            return known ? owner.child(name) : null;
        }
        for (Property input : owner.inputs() == null ? List.<Property>of() : owner.inputs()) {
            if (input.name().equals(name)) {
                return input.custom() ? DeclaredType.ANY : input.type();
            }
        }
        return null;
    }

    private List<@Nullable Object> list(List<Field> fields, DeclaredType element, FieldPath path, int depth) {
        Map<String, List<Field>> numbered = new TreeMap<>(BY_NUMBER);
        Map<String, List<Field>> named = new LinkedHashMap<>();
        Map<String, List<@Nullable Object>> columns = new LinkedHashMap<>();
        List<List<Field>> rows = new ArrayList<>();
        for (Field field : fields) {
            if (!field.rest.isEmpty()) {
                Map.Entry<String, Field> member = split(field);
                sort(member.getKey(), member.getValue(), numbered, named, columns);
            } else if (field.value instanceof Map<?, ?> map && !map.isEmpty()) {
                map.forEach((key, value) -> sort(String.valueOf(key), new Field("", value), numbered, named, columns));
            } else {
                for (Object value : field.value instanceof List<?> list ? list : List.of(field.value)) {
                    if (value instanceof UnnumberedRow) {
                        addColumns("", value, columns);
                    } else {
                        rows.add(List.of(new Field("", value)));
                    }
                }
            }
        }
        if (!named.isEmpty()
                && element.inputs() != null
                && named.keySet().stream().noneMatch(key -> typeOf(declaredName(key, element), element) != null)
                && named.values().stream().allMatch(FieldNesting::isRow)) {
            // Rows that a script added are often named by an id.
            rows.addAll(numbered.values());
            rows.addAll(named.values());
        } else if (!named.isEmpty() && numbered.isEmpty()) {
            rows.add(asOneRow(named));
        } else if (!named.isEmpty()) {
            throw InvalidPropsException.of(
                    path.toString(), "must have a number in the name of every row's fields, or of none");
        } else {
            rows.addAll(numbered.values());
        }
        rows.addAll(rowsOf(columns, path));
        List<@Nullable Object> list = new ArrayList<>(rows.size());
        for (List<Field> row : rows) {
            Object value = nest(row, element, path.index(list.size()), depth + 1);
            // Fields where a plain value belongs are refused by the conversion, in its words.
            list.add(value == Values.ABSENT ? Map.of() : value);
        }
        return list;
    }

    private static void sort(
            String key,
            Field field,
            Map<String, List<Field>> numbered,
            Map<String, List<Field>> named,
            Map<String, List<@Nullable Object>> columns) {
        if (field.value instanceof UnnumberedRow && field.rest.isEmpty()) {
            addColumns("", field.value, columns);
        } else if (key.isEmpty()) {
            for (Object value : field.value instanceof List<?> repeated
                    ? repeated
                    : java.util.Collections.singletonList(field.value)) {
                addColumns(field.rest, value, columns);
            }
        } else if (key.chars().allMatch(c -> c >= '0' && c <= '9')) {
            add(numbered, key.replaceFirst("^0+(?=.)", ""), field);
        } else {
            add(named, key, field);
        }
    }

    private static boolean isRow(List<Field> fields) {
        return fields.stream().allMatch(field -> !field.rest.isEmpty() || field.value instanceof Map);
    }

    /** One object where a list is declared is a list of one. */
    private static List<Field> asOneRow(Map<String, List<Field>> named) {
        List<Field> row = new ArrayList<>();
        Map<String, @Nullable Object> whole = new LinkedHashMap<>();
        row.add(new Field("", whole));
        named.forEach((key, fields) -> fields.forEach(field -> {
            if (field.rest.isEmpty()) {
                whole.put(key, field.value);
            } else {
                row.add(new Field("[" + key + "]" + field.rest, field.value));
            }
        }));
        return row;
    }

    /** Spells a part of a row as the field that it came from, and adds its value to that field's column. */
    private static void addColumns(String name, @Nullable Object value, Map<String, List<@Nullable Object>> columns) {
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, member) -> addColumns(name + "[" + key + "]", member, columns));
        } else if (value instanceof List<?> list) {
            for (int i = 0; i < list.size(); i++) {
                addColumns(name + (value instanceof IndexedList ? "[" + i + "]" : "[]"), list.get(i), columns);
            }
        } else {
            columns.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
        }
    }

    /** The n-th value of each field makes the n-th row. A field that some row lacks could belong to any, so that is refused. */
    private static Collection<List<Field>> rowsOf(Map<String, List<@Nullable Object>> columns, FieldPath path) {
        Map<Integer, List<Field>> rows = new TreeMap<>();
        List<Integer> heights = columns.entrySet().stream()
                .map(column ->
                        column.getKey().contains("[]") ? 1 : column.getValue().size())
                .distinct()
                .toList();
        if (heights.size() > 1) {
            throw InvalidPropsException.of(
                    path.toString(),
                    "has rows without a number that do not all have the same fields, so they cannot be told apart."
                            + " Number them, as in " + path + "[0][name]");
        }
        columns.forEach((name, values) -> {
            for (int i = 0; i < values.size(); i++) {
                add(rows, name.contains("[]") ? 0 : i, new Field(name, values.get(i)));
            }
        });
        return rows.values();
    }

    /** The first key of a field's name, and the field below it. */
    private static Map.Entry<String, Field> split(Field field) {
        String name = field.rest;
        int close = name.startsWith("[") ? name.indexOf(']') : -1;
        int end = close < 0 ? endOfKey(name, 1) : close;
        String rest = name.substring(close < 0 ? end : end + 1);
        return Map.entry(name.substring(1, end), new Field(endOfKey(rest, 0) == 0 ? rest : "." + rest, field.value));
    }

    private static int endOfKey(String name, int from) {
        int at = from;
        while (at < name.length() && name.charAt(at) != '.' && name.charAt(at) != '[') {
            at++;
        }
        return at;
    }

    private static <K> void add(Map<K, List<Field>> groups, K key, Field field) {
        groups.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(field);
    }

    private static boolean isContainer(@Nullable Object value) {
        return value instanceof Map || value instanceof List;
    }

    private static boolean isPlain(DeclaredType declared) {
        return switch (declared.present().kind()) {
            case ANY, LIST, MAP, RECORD, BEAN, SEALED -> false;
            default -> true;
        };
    }
}
