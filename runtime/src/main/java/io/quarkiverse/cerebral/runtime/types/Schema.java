package io.quarkiverse.cerebral.runtime.types;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What is known of the shape of a value: its type, its keys, and which of them are server-only. Built by {@link Schemas}. */
public final class Schema {

    public static final Schema ANY = new Schema(Object.class, "Object");

    private final Type type;
    private final String name;
    final Map<String, Schema> fields = new LinkedHashMap<>();
    final Set<String> hidden = new HashSet<>();

    /** Of a list's elements or a map's values. */
    @Nullable
    Schema element;

    /** Whether the fields are all that there can be. */
    boolean closed;

    /** Whether it is a record that is written as it is declared. */
    boolean record;

    /** Whether it is a session or application module's, whose state another release may have stored. */
    public boolean stored;

    private @Nullable Boolean secrets;
    private @Nullable Boolean records;

    Schema(Type type, String name) {
        this.type = type;
        this.name = name;
    }

    public Schema with(Map<String, Schema> moreFields, Collection<String> moreHidden) {
        Schema copy = new Schema(type, name);
        copy.fields.putAll(fields);
        copy.fields.putAll(moreFields);
        copy.hidden.addAll(hidden);
        copy.hidden.addAll(moreHidden);
        copy.element = element;
        copy.closed = closed;
        copy.record = record;
        return copy;
    }

    /** The declared type; {@code Object} when there is none. */
    public Type type() {
        return type;
    }

    /** Whether a record says which keys there are. */
    public boolean isClosed() {
        return closed;
    }

    public Map<String, Schema> fields() {
        return Collections.unmodifiableMap(fields);
    }

    public Schema child(String key) {
        return fields.getOrDefault(key, element == null ? ANY : element);
    }

    public Schema at(Path path) {
        Schema schema = this;
        for (int i = 0; i < path.size(); i++) {
            schema = schema.child(path.get(i));
        }
        return schema;
    }

    /** Why no value can lie at the path, with the nearest name; null if one can. A null segment stands for any key. */
    public @Nullable String mistake(List<? extends @Nullable String> segments) {
        Schema schema = this;
        for (String key : segments) {
            if (key != null && schema.closed && !schema.fields.containsKey(key)) {
                return schema.name + " has no component \"" + key + "\"."
                        + Spelling.suggestion(key, schema.fields.keySet());
            }
            schema = key != null ? schema.child(key) : schema.element != null ? schema.element : ANY;
        }
        return null;
    }

    /**
     * Whether the path leads to or into a server-only value. In stored state, a key that its record lacks counts as one: the
     * release that wrote it may have marked it so.
     */
    public boolean isServerOnly(Path path) {
        Schema schema = this;
        boolean inStored = false;
        for (int i = 0; i < path.size(); i++) {
            inStored |= schema.stored;
            if (schema.hidden.contains(path.get(i)) || (inStored && schema.lacks(path.get(i)))) {
                return true;
            }
            schema = schema.child(path.get(i));
        }
        return false;
    }

    private boolean lacks(String key) {
        return record && !fields.containsKey(key);
    }

    /** The value that lies at the path, without its server-only parts; {@link Values#ABSENT} if it is one itself. */
    public @Nullable Object redact(Path path, @Nullable Object value) {
        if (isServerOnly(path)) {
            return Values.ABSENT;
        }
        Schema schema = this;
        boolean inStored = stored;
        for (int i = 0; i < path.size(); i++) {
            schema = schema.child(path.get(i));
            inStored |= schema.stored;
        }
        return schema.mask(inStored ? schema.declared(value) : schema.declaredInStored(value), Values.ABSENT);
    }

    /** Only the root has stored modules among its children without being one. */
    private @Nullable Object declaredInStored(@Nullable Object value) {
        if (!(value instanceof Dict dict)) {
            return value;
        }
        for (Map.Entry<String, Schema> field : fields.entrySet()) {
            if (field.getValue().stored && dict.containsKey(field.getKey())) {
                dict = dict.with(field.getKey(), field.getValue().declared(dict.get(field.getKey())));
            }
        }
        return dict;
    }

    /** The value without the keys that its records lack: the same instance if it has none. */
    @SuppressWarnings("ReferenceEquality")
    private @Nullable Object declared(@Nullable Object value) {
        if (value instanceof Vec list && element != null && holdsRecords()) {
            for (int i = 0; i < list.size(); i++) {
                Object kept = element.declared(list.get(i));
                list = kept == list.get(i) ? list : list.with(i, kept);
            }
            return list;
        }
        if (!(value instanceof Dict dict) || !holdsRecords()) {
            return value;
        }
        Dict result = dict;
        for (Map.Entry<String, @Nullable Object> entry : dict.entrySet()) {
            String key = entry.getKey();
            Object kept = lacks(key) ? Values.ABSENT : child(key).declared(entry.getValue());
            result = kept == entry.getValue() ? result : result.with(key, kept);
        }
        return result;
    }

    private boolean holdsRecords() {
        Boolean known = records;
        if (known == null) {
            known = holds(schema -> schema.record, Collections.newSetFromMap(new IdentityHashMap<>()));
            records = known;
        }
        return known;
    }

    /** A value of this shape with each server-only part replaced; {@link Values#ABSENT} removes them. */
    public @Nullable Object mask(@Nullable Object value, Object replacement) {
        if (!holdsSecrets()) {
            return value;
        }
        if (value instanceof Vec list) {
            @Nullable Object[] elements = list.toArray();
            for (int i = 0; i < elements.length; i++) {
                elements[i] = child(Integer.toString(i)).mask(elements[i], replacement);
            }
            return Vec.wrap(elements);
        }
        if (!(value instanceof Dict dict)) {
            return value;
        }
        Map<String, @Nullable Object> masked = new LinkedHashMap<>();
        dict.forEach((key, entry) -> {
            Object shown = hidden.contains(key) ? replacement : child(key).mask(entry, replacement);
            if (shown != Values.ABSENT) {
                masked.put(key, shown);
            }
        });
        return Dict.from(masked);
    }

    /** Whether anything at or below here is server-only. */
    public boolean holdsSecrets() {
        Boolean known = secrets;
        if (known == null) {
            known = holds(schema -> !schema.hidden.isEmpty(), Collections.newSetFromMap(new IdentityHashMap<>()));
            secrets = known;
        }
        return known;
    }

    private boolean holds(Predicate<Schema> wanted, Set<Schema> visited) {
        return visited.add(this)
                && (wanted.test(this)
                        || (element != null && element.holds(wanted, visited))
                        || fields.values().stream().anyMatch(field -> field.holds(wanted, visited)));
    }

    /** Of a keyed module as its parent sees it: any key leads to an instance. */
    public static Schema mapOf(Schema instance) {
        Schema map = new Schema(Object.class, "Object");
        map.element = instance;
        map.stored = true;
        return map;
    }
}
