package io.quarkiverse.cerebral.runtime.dev;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** JSON that a developer typed or a page sent. */
final class JsonInput {

    private JsonInput() {}

    /** @param what names the text in the error */
    static @Nullable Object parse(String text, String what) {
        try {
            return Json.parse(text);
        } catch (UncheckedIOException e) {
            String reason =
                    e.getCause() instanceof JsonProcessingException json ? json.getOriginalMessage() : e.getMessage();
            throw new Refusal(what + " is not valid JSON: " + reason, e);
        }
    }

    static Dict object(String text, String what) {
        Object value = parse(text, what);
        if (value instanceof Dict dict) {
            return dict;
        }
        throw new Refusal(what + " must be a JSON object, but is " + Values.describe(value) + ".");
    }

    /** A JSON list of keys, or keys joined by dots. */
    static Path path(String text) {
        return text.startsWith("[") ? pathOf(parse(text, "The path")) : Path.parse(text);
    }

    static Path pathOf(@Nullable Object keys) {
        if (keys instanceof Vec list) {
            return Path.of(list.stream().map(String::valueOf).toList());
        }
        throw new Refusal("A path must be a list of keys, but is " + Values.describe(keys) + ".");
    }
}
