package io.quarkiverse.cerebral.testing;

import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.runtime.engine.execution.ProviderCall;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.types.Converter;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Values as one line of a snapshot. Keys are sorted, since {@code Map.of} has another order in every JVM. */
final class SnapshotValues {

    private SnapshotValues() {}

    static String value(@Nullable Object value) {
        if (value instanceof Dict dict) {
            return new TreeMap<>(dict)
                    .entrySet().stream()
                            .map(entry -> Json.write(entry.getKey()) + ": " + value(entry.getValue()))
                            .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(SnapshotValues::value).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof FileValue file) {
            return "<file " + Json.write(file.name()) + ">";
        }
        return value == Values.ABSENT ? "<absent>" : Json.write(value);
    }

    static String object(Converter converter, @Nullable Object object) {
        if (object == null) {
            return "null";
        }
        if (object.getClass().isSynthetic()) {
            return "<function>";
        }
        try {
            return value(converter.freeze(object, "a value"));
        } catch (MisuseException e) {
            return "<" + object.getClass().getSimpleName() + ">";
        }
    }

    static String arguments(Converter converter, List<? extends @Nullable Object> arguments) {
        return arguments.stream().map(each -> object(converter, each)).collect(Collectors.joining(", "));
    }

    static String answer(ProviderCall call) {
        Converter converter = call.step().converter();
        if (call.error() != null) {
            return (call.isAsync() ? "rejected " : "threw ") + object(converter, call.error());
        }
        return (call.isAsync() ? "resolved " : "returned ") + object(converter, call.result());
    }

    /** A name or path that cannot break the line. */
    static String text(Object text) {
        return text.toString().replace("\r", "\\r").replace("\n", "\\n");
    }
}
