package io.quarkiverse.cerebral.runtime.engine;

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
import org.jspecify.annotations.Nullable;

/** What is known of the shape of a value: its type, its keys, and which of them are server-only. Built by {@link Schemas}. */
public final class Schema {

    static final Schema ANY = new Schema(Object.class, "Object");

    private final Type type;
    private final String name;
    final Map<String, Schema> fields = new LinkedHashMap<>();
    final Set<String> hidden = new HashSet<>();

    /** Of a list's elements or a map's values. */
    @Nullable
    Schema element;

    /** Whether the fields are all that there can be. */
    boolean closed;

    private @Nullable Boolean secrets;

    Schema(Type type, String name) {
        this.type = type;
        this.name = name;
    }

    Schema with(Map<String, Schema> moreFields, Collection<String> moreHidden) {
        Schema copy = new Schema(type, name);
        copy.fields.putAll(fields);
        copy.fields.putAll(moreFields);
        copy.hidden.addAll(hidden);
        copy.hidden.addAll(moreHidden);
        copy.element = element;
        copy.closed = closed;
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
                        + Names.suggestion(key, schema.fields.keySet());
            }
            schema = key != null ? schema.child(key) : schema.element != null ? schema.element : ANY;
        }
        return null;
    }

    /** Whether the path leads to or into a server-only value. */
    public boolean isServerOnly(Path path) {
        Schema schema = this;
        for (int i = 0; i < path.size(); i++) {
            if (schema.hidden.contains(path.get(i))) {
                return true;
            }
            schema = schema.child(path.get(i));
        }
        return false;
    }

    /** The value that lies at the path, without its server-only parts; {@link Values#ABSENT} if it is one itself. */
    public @Nullable Object redact(Path path, @Nullable Object value) {
        return !holdsSecrets() ? value : isServerOnly(path) ? Values.ABSENT : at(path).mask(value, Values.ABSENT);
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
            known = findSecrets(Collections.newSetFromMap(new IdentityHashMap<>()));
            secrets = known;
        }
        return known;
    }

    private boolean findSecrets(Set<Schema> visited) {
        return visited.add(this)
                && (!hidden.isEmpty()
                        || (element != null && element.findSecrets(visited))
                        || fields.values().stream().anyMatch(field -> field.findSecrets(visited)));
    }
}
