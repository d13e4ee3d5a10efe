package io.quarkiverse.cerebral.runtime.dev.catalogue;

import com.fasterxml.jackson.databind.type.TypeFactory;
import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.ValuePreviews;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Describes the fields of the Dev UI's form that runs a signal, each prefilled with a value of its type. */
final class PropsForm {

    private static final int SAMPLE_DEPTH = 4;

    private PropsForm() {}

    static List<JsonFields> of(DeclaredType props) {
        return props.fields().entrySet().stream()
                .map(field -> field(field.getKey(), field.getValue()))
                .toList();
    }

    private static JsonFields field(String name, DeclaredType schema) {
        Class<?> type = TypeFactory.rawClass(schema.type());
        Object sample = sample(schema, 0);
        String input = type.isEnum()
                ? "choice"
                : switch (ValuePreviews.typeOf(sample)) {
                    case "string" -> "text";
                    case "number" -> "number";
                    case "boolean" -> "boolean";
                    default -> "json";
                };
        return JsonFields.of("name", name)
                .and("type", type.getSimpleName())
                .and("input", input)
                .and("sample", sample == null ? "" : sample instanceof String text ? text : Json.write(sample))
                .and("choices", type.isEnum() ? constants(type) : null);
    }

    private static List<String> constants(Class<?> type) {
        return Arrays.stream(type.getEnumConstants())
                .map(constant -> ((Enum<?>) constant).name())
                .toList();
    }

    private static @Nullable Object sample(DeclaredType schema, int depth) {
        Class<?> type = TypeFactory.rawClass(schema.type());
        if (type == boolean.class || type == Boolean.class) {
            return false;
        }
        if ((type.isPrimitive() && type != char.class) || Number.class.isAssignableFrom(type)) {
            return 1L;
        }
        if (type.isEnum()) {
            return constants(type).stream().findFirst().orElse("");
        }
        if (type == Object.class || type == FileValue.class || depth == SAMPLE_DEPTH) {
            return null;
        }
        if (type.isArray() || Collection.class.isAssignableFrom(type)) {
            Object element = sample(schema.child("0"), depth + 1);
            return element instanceof Dict ? Vec.EMPTY.append(element) : Vec.EMPTY;
        }
        if (Map.class.isAssignableFrom(type) || !schema.fields().isEmpty()) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            schema.fields().forEach((name, field) -> fields.put(name, sample(field, depth + 1)));
            return Dict.from(fields);
        }
        return type == LocalDate.class ? LocalDate.now(ZoneId.systemDefault()).toString() : "";
    }
}
