package io.quarkiverse.cerebral.runtime.dev.breakpoints;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import java.io.UncheckedIOException;

/**
 * A step at which executions stop.
 *
 * @param key names the step, as {@link FlowChart#keyOf} does, so that it outlives a live reload
 * @param prop the dotted path of a prop that must have {@code value}; empty to stop always
 * @param value as JSON, or a text without its quotes
 */
public record Breakpoint(String key, String prop, String value) {

    boolean holdsFor(Dict props) {
        if (prop.isEmpty()) {
            return true;
        }
        Object found = Path.parse(prop).find(props);
        if (value.equals(Values.text(found))) {
            return true;
        }
        try {
            return Values.same(found, Json.parse(value));
        } catch (UncheckedIOException noJson) {
            return false;
        }
    }
}
