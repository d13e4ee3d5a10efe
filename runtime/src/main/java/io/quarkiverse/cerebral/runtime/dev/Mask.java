package io.quarkiverse.cerebral.runtime.dev;

import io.quarkiverse.cerebral.runtime.engine.Schema;
import io.quarkiverse.cerebral.runtime.tree.Path;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The places in a value that hold secrets. Unlike a {@link Schema}, it refers to no class of the application. */
final class Mask {

    static final Mask NONE = new Mask();
    private static final Mask SECRET = new Mask();
    private static final Mask HEADERS = new Mask();

    /** Secret wherever they stand, since nothing but a header has such a name. */
    private static final Pattern UNMISTAKABLE =
            Pattern.compile("(?i)(proxy-)?authorization|set-cookie|x-api-key|x-auth-token");

    private static final Pattern CREDENTIAL_HEADER =
            Pattern.compile("(?i)(.*[-_])?(auth|authorization|cookie|token|secret"
                    + "|password|session|signature|(api|access|subscription)[-_]?key)([-_].*)?");

    private final Map<String, Mask> fields = new HashMap<>();
    private @Nullable Mask element;
    private List<Mask> parts = List.of();

    private Mask() {}

    static Mask of(Schema schema) {
        return schema.holdsSecrets() ? of(schema, new IdentityHashMap<>()) : NONE;
    }

    /** For a list whose elements differ, such as a call's arguments. */
    static Mask ofEach(List<Mask> masks) {
        Mask list = new Mask();
        masks.forEach(mask -> list.fields.put(Integer.toString(list.fields.size()), mask));
        return list;
    }

    static Mask either(Mask one, Mask other) {
        if (one == other || other == NONE || one.isSecret()) {
            return one;
        }
        if (one == NONE || other.isSecret()) {
            return other;
        }
        Mask both = new Mask();
        both.parts = List.of(one, other);
        return both;
    }

    private static Mask of(Schema schema, IdentityHashMap<Schema, Mask> made) {
        Mask known = schema.holdsSecrets() ? made.get(schema) : NONE;
        if (known != null) {
            return known;
        }
        Mask mask = new Mask();
        made.put(schema, mask);
        schema.fields()
                .forEach((key, field) ->
                        mask.fields.put(key, schema.isServerOnly(Path.of(key)) ? SECRET : of(field, made)));
        mask.element = of(schema.child(""), made);
        return mask;
    }

    boolean isSecret() {
        return this == SECRET;
    }

    /** Whether anything here or below is declared server-only. */
    boolean declaresSecrets() {
        return this != NONE;
    }

    Mask child(String key) {
        if (!parts.isEmpty()) {
            return either(parts.get(0).child(key), parts.get(1).child(key));
        }
        if (isSecret()
                || (this == HEADERS ? CREDENTIAL_HEADER : UNMISTAKABLE)
                        .matcher(key)
                        .matches()) {
            return SECRET;
        }
        Mask declared = fields.getOrDefault(key, element == null ? NONE : element);
        return declared == NONE && key.equalsIgnoreCase("headers") ? HEADERS : declared;
    }

    Mask at(Path path) {
        Mask mask = this;
        for (String key : path.segments()) {
            mask = mask.child(key);
        }
        return mask;
    }
}
