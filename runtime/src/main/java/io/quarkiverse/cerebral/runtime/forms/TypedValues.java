package io.quarkiverse.cerebral.runtime.forms;

import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.runtime.props.ScalarProps;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.url.IndexedList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Picks out of a submitted form what may be shown again, arranged so that every spelling of a field's name finds it. */
final class TypedValues {

    private static final Pattern PASSWORD = Pattern.compile("(?i)passw(or)?[dt]|passphrase|pwd");

    /** Numbered rows in the order in which violations count them. Other keys stay as they came. */
    private static final Comparator<String> BY_NUMBER =
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

    /** The most parts of a name that are kept apart. No form is deeper, and a made-up name must not exhaust the stack. */
    private static final int MAX_DEPTH = 32;

    private final Set<List<String>> passwords;

    TypedValues(Set<String> passwords) {
        this.passwords = passwords.stream().map(RefusedForm::segments).collect(Collectors.toSet());
    }

    Dict keep(Map<String, ?> sent, DeclaredType props) {
        Field root = new Field();
        root.add(sent, 0);
        return fields(root, props, List.of());
    }

    /** A name such as {@code author.name} arrives as one key, and {@code author[name]} as two. */
    private static final class Field {
        final Map<String, Field> parts = new LinkedHashMap<>();
        final List<Object> values = new ArrayList<>(1);

        void add(@Nullable Object sent, int depth) {
            if (sent instanceof Map<?, ?> map) {
                map.forEach((name, value) -> addBelow(RefusedForm.segments(String.valueOf(name)), value, depth));
            } else if (sent instanceof List<?> list
                    && (list instanceof IndexedList
                            || list.stream().anyMatch(each -> each instanceof Map || each instanceof List))) {
                for (int i = 0; i < list.size(); i++) {
                    addBelow(List.of(Integer.toString(i)), list.get(i), depth);
                }
            } else {
                RefusedForm.listOf(sent).stream()
                        .filter(value -> value != null && !(value instanceof FileValue))
                        .forEach(value -> values.add(value instanceof Boolean ? value : value.toString()));
            }
        }

        private void addBelow(List<String> keys, @Nullable Object value, int depth) {
            if (depth + keys.size() <= MAX_DEPTH) {
                Field at = this;
                for (String key : keys) {
                    at = at.parts.computeIfAbsent(key, absent -> new Field());
                }
                at.add(value, depth + keys.size());
            }
        }
    }

    private Dict fields(Field sent, DeclaredType type, List<String> parent) {
        List<String> names = new ArrayList<>(sent.parts.keySet());
        if (type.kind() == DeclaredType.Kind.LIST && names.stream().allMatch(name -> name.matches("\\d+"))) {
            names.sort(BY_NUMBER);
        }
        Dict kept = Dict.EMPTY;
        for (String name : names) {
            List<String> path = Stream.concat(parent.stream(), Stream.of(name)).toList();
            DeclaredType part = type.kind() == DeclaredType.Kind.LIST ? type.element() : type.child(name);
            boolean secret = PASSWORD.matcher(name).find() || passwords.contains(path) || type.hides(name);
            Object value = secret ? null : value(Objects.requireNonNull(sent.parts.get(name)), part.present(), path);
            kept = value == null ? kept : kept.with(name, value);
        }
        return kept;
    }

    /** A browser sends a box as a text, and no list for a single choice: the declared type tells. */
    private @Nullable Object value(Field sent, DeclaredType type, List<String> path) {
        if (!sent.parts.isEmpty()) {
            Dict parts = fields(sent, type, path);
            boolean isList = type.kind() != DeclaredType.Kind.MAP
                    && IntStream.range(0, parts.size()).allMatch(i -> parts.containsKey(Integer.toString(i)));
            return isList && !parts.isEmpty()
                    ? Vec.from(IntStream.range(0, parts.size())
                            .mapToObj(i -> parts.get(Integer.toString(i)))
                            .toList())
                    : parts;
        }
        Boolean flag = type.kind() == DeclaredType.Kind.BOOLEAN ? ScalarProps.flagOrNull(sent.values) : null;
        if (flag != null) {
            return flag;
        }
        if (type.kind() == DeclaredType.Kind.LIST || sent.values.size() > 1) {
            return Vec.from(sent.values);
        }
        return sent.values.isEmpty() ? null : sent.values.get(0);
    }
}
