package io.quarkiverse.cerebral.runtime.dev.values;

import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.Opaque;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import org.jspecify.annotations.Nullable;

/** Describes a value in one line, for the lists, charts and trees of the Dev UI. */
public final class ValuePreviews {

    private static final int LINE = 100;
    private static final int TEXT_IN_A_TREE = 2_000;

    private ValuePreviews() {}

    /** For a place where the value must fit one line. */
    public static JsonFields brief(@Nullable Object value, SecretPlaces mask, SecretMasker secrets) {
        return describe(value, mask, secrets, LINE);
    }

    /** For a row of a tree, where a text may wrap. */
    static JsonFields row(@Nullable Object value, SecretPlaces mask, SecretMasker secrets) {
        return describe(value, mask, secrets, value instanceof String ? TEXT_IN_A_TREE : LINE);
    }

    private static JsonFields describe(@Nullable Object value, SecretPlaces mask, SecretMasker secrets, int room) {
        if (secrets.hides(value, mask) || SecretMasker.MASK.equals(value)) {
            return JsonFields.of("type", "masked").and("text", SecretMasker.MASK);
        }
        StringBuilder text = new StringBuilder();
        append(text, value, mask, secrets, room);
        Integer size =
                value instanceof Dict dict ? (Integer) dict.size() : value instanceof Vec list ? list.size() : null;
        return JsonFields.of("type", typeOf(value)).and("text", text.toString()).and("size", size);
    }

    public static String typeOf(@Nullable Object value) {
        if (value == null || value == Values.ABSENT) {
            return String.valueOf(value);
        }
        if (value instanceof Dict || value instanceof Vec) {
            return value instanceof Dict ? "object" : "array";
        }
        if (value instanceof Opaque) {
            return "file";
        }
        return value instanceof String ? "string" : value instanceof Boolean ? "boolean" : "number";
    }

    private static void append(
            StringBuilder line, @Nullable Object value, SecretPlaces mask, SecretMasker secrets, int room) {
        if (secrets.hides(value, mask)) {
            line.append(SecretMasker.MASK);
        } else if (value instanceof Dict || value instanceof Vec) {
            appendChildren(line, value, mask, secrets, room);
        } else if (value instanceof String text) {
            line.append(Json.write(shorten(text, room)));
        } else if (value instanceof FileValue file) {
            line.append("file ")
                    .append(shorten(file.name(), room))
                    .append(", ")
                    .append(file.size())
                    .append(" bytes");
        } else {
            line.append(value);
        }
    }

    private static void appendChildren(
            StringBuilder line, Object parent, SecretPlaces mask, SecretMasker secrets, int room) {
        boolean named = parent instanceof Dict;
        line.append(named ? '{' : '[');
        String separator = "";
        for (String key : TreeChildren.keys(parent)) {
            line.append(separator);
            separator = ", ";
            if (line.length() >= room) {
                line.append('…');
                break;
            }
            line.append(named ? shorten(secrets.scrub(key), room) + ": " : "");
            append(line, Values.child(parent, key), mask.child(key), secrets, room);
        }
        line.append(named ? '}' : ']');
    }

    public static String shorten(String text, int room) {
        if (text.length() <= room) {
            return text;
        }
        return text.substring(0, Character.isHighSurrogate(text.charAt(room - 1)) ? room - 1 : room) + "…";
    }
}
