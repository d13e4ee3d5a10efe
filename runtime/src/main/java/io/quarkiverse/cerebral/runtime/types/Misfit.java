package io.quarkiverse.cerebral.runtime.types;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.Opaque;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import org.jspecify.annotations.Nullable;

/**
 * A tree value that does not fit its declared type.
 *
 * @param path from the value that was checked down to the one at fault
 * @param detail a sentence more, or nothing
 */
public record Misfit(Path path, DeclaredType type, @Nullable Object value, String detail) {

    private static final int SHOWN = 60;

    Misfit(DeclaredType type, @Nullable Object value, String detail) {
        this(Path.ROOT, type, value, detail);
    }

    public Misfit below(Path parent) {
        return new Misfit(parent.concat(path), type, value, detail);
    }

    /** The misfit in a sentence. Of a secret value, only the kind is told. */
    public String describe(boolean secret) {
        String shown = shown(value, secret || type.holdsSecrets());
        return (path.isRoot() ? "The state" : shownPath(path.toString())) + " is declared as " + type + ", and " + shown
                + " does not fit that." + (detail.isEmpty() ? "" : " " + detail);
    }

    /** A value for a message: only its kind, if it is secret or has parts. */
    public static String shown(@Nullable Object value, boolean secret) {
        return secret || value instanceof Dict || value instanceof Vec || value instanceof Opaque
                ? Values.describe(value)
                : shown(value);
    }

    public static String shownPath(String path) {
        return cut(path, 200);
    }

    /** A visitor may have chosen it, and the message goes to the log. */
    static String shown(@Nullable Object value) {
        return value instanceof String text ? Json.write(cut(text, SHOWN)) : cut(String.valueOf(value), SHOWN);
    }

    private static String cut(String text, int length) {
        return (text.length() > length ? text.substring(0, length) + "..." : text).replaceAll("\\p{Cntrl}", "?");
    }
}
