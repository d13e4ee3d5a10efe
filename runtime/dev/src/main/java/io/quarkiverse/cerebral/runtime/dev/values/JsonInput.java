package io.quarkiverse.cerebral.runtime.dev.values;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Parses the JSON that a developer typed or a Dev UI page sent, and says what is wrong with it. */
public final class JsonInput {

    private JsonInput() {}

    /** Parses a text, which an error calls {@code what}. */
    public static @Nullable Object parse(String text, String what) {
        try {
            return Json.parse(text);
        } catch (UncheckedIOException e) {
            String reason =
                    e.getCause() instanceof JsonProcessingException json ? json.getOriginalMessage() : e.getMessage();
            throw new DebuggerException(what + " is not valid JSON: " + reason, e);
        }
    }

    public static Dict object(String text, String what) {
        Object value = parse(text, what);
        if (value instanceof Dict dict) {
            return dict;
        }
        throw new DebuggerException(what + " must be a JSON object, but is " + Values.describe(value) + ".");
    }

    /** A JSON list of keys, or keys joined by dots. */
    public static Path path(String text) {
        return text.startsWith("[") ? pathOf(parse(text, "The path")) : Path.parse(text);
    }

    public static Path pathOf(@Nullable Object keys) {
        if (keys instanceof Vec list) {
            return Path.of(list.stream().map(String::valueOf).toList());
        }
        throw new DebuggerException("A path must be a list of keys, but is " + Values.describe(keys) + ".");
    }
}
