package io.quarkiverse.cerebral.runtime.web;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.watch.ComputedValue;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import io.quarkiverse.cerebral.runtime.watch.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * Writes a module as JSON for clients: one turn of its state with its computed values, without children and server-
 * only values.
 */
public final class ModuleJson {

    private static final JsonFactory FACTORY = new JsonFactory();

    private ModuleJson() {}

    static byte[] nothing() {
        return new byte[] {'{', '}'};
    }

    public static byte[] of(App app, Path path) {
        ModuleNode module = app.modules().find(path);
        if (module == null) {
            // The signal removed its own module.
            return nothing();
        }
        ByteArrayBuilder bytes = new ByteArrayBuilder(256);
        try (JsonGenerator out = FACTORY.createGenerator(bytes)) {
            write(app.snapshot(), module, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void write(Source snapshot, ModuleNode module, JsonGenerator out) throws IOException {
        DeclaredType schema = module.schema();
        out.writeStartObject();
        if (module.path().find(snapshot.root(module.scope())) instanceof Dict stored) {
            boolean hasChildren = !module.children().isEmpty();
            for (int slot = 0; slot < stored.slots(); slot++) {
                String key = stored.keyAt(slot);
                if (!(hasChildren && module.children().containsKey(key)) && !isHidden(schema, key)) {
                    write(schema, key, stored.valueAt(slot), out);
                }
            }
        }

        if (!module.computeds().isEmpty()) {
            Reader reader = new Reader(snapshot, Scope.REQUEST, Path.ROOT, Dict.EMPTY);
            for (ComputedValue computed : module.computeds().values()) {
                String name = computed.path().last();
                if (!isHidden(schema, name)) {
                    write(schema, name, reader.shown(computed, null), out);
                }
            }
        }
        out.writeEndObject();
    }

    private static boolean isHidden(DeclaredType schema, String key) {
        return schema.holdsSecrets() && schema.isServerOnly(Path.of(key));
    }

    private static void write(DeclaredType schema, String key, @Nullable Object value, JsonGenerator out)
            throws IOException {
        if (value != Values.ABSENT) {
            out.writeFieldName(key);
            Json.write(schema.masksValues() ? schema.child(key).redact(value) : value, out);
        }
    }
}
