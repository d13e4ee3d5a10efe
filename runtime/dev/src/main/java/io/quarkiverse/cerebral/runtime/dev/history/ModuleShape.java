package io.quarkiverse.cerebral.runtime.dev.history;

import com.fasterxml.jackson.databind.type.TypeFactory;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.dev.values.SecretPlaces;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * What one version of the application's modules looks like: where its secrets lie, and how each scope begins.
 *
 * @param types the declared types below each key of the root, as a text that changes when they do
 */
public record ModuleShape(SecretPlaces mask, Map<Scope, Dict> initial, Map<String, String> types) {

    public static ModuleShape of(Engine engine, ModuleNode modules) {
        Map<Scope, Dict> initial = new EnumMap<>(Scope.class);
        for (Scope scope : Scope.values()) {
            initial.put(scope, engine.initialState(scope));
        }
        return new ModuleShape(SecretPlaces.of(modules.schema()), initial, typesOf(modules));
    }

    public static Map<String, String> typesOf(ModuleNode modules) {
        Map<String, String> types = new HashMap<>();
        modules.schema().fields().forEach((key, schema) -> types.put(key, describe(schema, new HashSet<>())));
        return types;
    }

    private static String describe(DeclaredType schema, Set<DeclaredType> seen) {
        Class<?> raw = TypeFactory.rawClass(schema.type());
        StringBuilder text = new StringBuilder(raw.getName());
        if (seen.add(schema)) {
            text.append(raw.isEnum() ? Arrays.toString(raw.getEnumConstants()) : "")
                    .append('(');
            schema.fields()
                    .forEach((key, field) -> text.append(key)
                            .append(' ')
                            .append(describe(field, seen))
                            .append(','));
            text.append(describe(schema.child(""), seen)).append(')');
        }
        return text.toString();
    }

    public Dict initial(Scope scope) {
        return Objects.requireNonNull(initial.get(scope));
    }
}
