package io.quarkiverse.cerebral.runtime.dev.values;

import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Knows the places in a value that hold secrets. It refers to no class of the application, so the history may keep it. */
public final class SecretPlaces {

    public static final SecretPlaces NONE = new SecretPlaces();
    private static final SecretPlaces SECRET = new SecretPlaces();
    private static final SecretPlaces HEADERS = new SecretPlaces();

    /** Secret wherever they stand, since nothing but a header has such a name. */
    private static final Pattern UNMISTAKABLE =
            Pattern.compile("(?i)(proxy-)?authorization|set-cookie|x-api-key|x-auth-token");

    private static final Pattern CREDENTIAL_HEADER =
            Pattern.compile("(?i)(.*[-_])?(auth|authorization|cookie|token|secret"
                    + "|password|session|signature|(api|access|subscription)[-_]?key)([-_].*)?");

    private final Map<String, SecretPlaces> fields = new HashMap<>();
    private @Nullable SecretPlaces element;
    private List<SecretPlaces> parts = List.of();

    private SecretPlaces() {}

    public static SecretPlaces of(DeclaredType schema) {
        return schema.holdsSecrets() ? of(schema, new IdentityHashMap<>()) : NONE;
    }

    /** For a list whose elements differ, such as a call's arguments. */
    public static SecretPlaces ofEach(List<SecretPlaces> masks) {
        SecretPlaces list = new SecretPlaces();
        masks.forEach(mask -> list.fields.put(Integer.toString(list.fields.size()), mask));
        return list;
    }

    public static SecretPlaces either(SecretPlaces one, SecretPlaces other) {
        if (one == other || other == NONE || one.isSecret()) {
            return one;
        }
        if (one == NONE || other.isSecret()) {
            return other;
        }
        SecretPlaces both = new SecretPlaces();
        both.parts = List.of(one, other);
        return both;
    }

    private static SecretPlaces of(DeclaredType schema, IdentityHashMap<DeclaredType, SecretPlaces> made) {
        SecretPlaces known = schema.holdsSecrets() ? made.get(schema) : NONE;
        if (known != null) {
            return known;
        }
        SecretPlaces mask = new SecretPlaces();
        made.put(schema, mask);
        schema.fields()
                .forEach((key, field) ->
                        mask.fields.put(key, schema.isServerOnly(Path.of(key)) ? SECRET : of(field, made)));
        mask.element = of(schema.child(""), made);
        return mask;
    }

    public boolean isSecret() {
        return this == SECRET;
    }

    /** Whether anything here or below is declared server-only. */
    boolean declaresSecrets() {
        return this != NONE;
    }

    public SecretPlaces child(String key) {
        if (!parts.isEmpty()) {
            return either(parts.get(0).child(key), parts.get(1).child(key));
        }
        if (isSecret()
                || (this == HEADERS ? CREDENTIAL_HEADER : UNMISTAKABLE)
                        .matcher(key)
                        .matches()) {
            return SECRET;
        }
        SecretPlaces declared = fields.getOrDefault(key, element == null ? NONE : element);
        return declared == NONE && key.equalsIgnoreCase("headers") ? HEADERS : declared;
    }

    public SecretPlaces at(Path path) {
        SecretPlaces mask = this;
        for (String key : path.segments()) {
            mask = mask.child(key);
        }
        return mask;
    }
}
