package io.quarkiverse.cerebral.runtime.dev.state;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Failure;
import io.quarkiverse.cerebral.runtime.dev.history.ValueCapture;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.SecretMasker;
import io.quarkiverse.cerebral.runtime.dev.values.SecretPlaces;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Edits;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.watch.ComputedCache;
import io.quarkiverse.cerebral.runtime.watch.ComputedValue;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import io.quarkiverse.cerebral.runtime.watch.Reads;
import io.quarkiverse.cerebral.runtime.watch.Source;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One scope's state at one time, with its computed values. They are computed for the debugger alone, so looking neither
 * fills the application's caches nor counts as a run.
 */
final class ComputedStateView implements Source {

    private final Engine engine;
    private final ModuleNode modules;
    private final Scope scope;
    private final Map<Scope, Dict> roots;
    private final ComputedCache cache = new ComputedCache(16);

    /** The computed values that have none to show, and the row that says why. */
    private final Map<Path, JsonFields> valueless = new HashMap<>();

    /** @param roots the state of the scope and of the wider ones */
    ComputedStateView(Engine engine, ModuleNode modules, Scope scope, Map<Scope, Dict> roots) {
        this.engine = engine;
        this.modules = modules;
        this.scope = scope;
        this.roots = roots;
    }

    Dict withComputedValues() {
        Dict tree = root(scope);
        Reader reader = new Reader(this, scope, Path.ROOT, Dict.EMPTY);
        for (ModuleNode module : modules.all()) {
            if (module.scope() == scope && module.path().find(tree) instanceof Dict) {
                for (ComputedValue computed : module.computeds().values()) {
                    tree = Edits.set(tree, computed.path(), valueOf(reader, computed));
                }
            }
        }
        return tree;
    }

    private @Nullable Object valueOf(Reader reader, ComputedValue computed) {
        JsonFields reason = JsonFields.of("type", "absent").and("text", "depends on props");
        try {
            Object value = reader.shown(computed);
            if (value != Values.ABSENT) {
                return value;
            }
        } catch (RuntimeException e) {
            SecretMasker secrets = new SecretMasker();
            roots.values().forEach(root -> secrets.learnDeclared(root, SecretPlaces.of(modules.schema())));
            Failure failure = ValueCapture.failure(e);
            reason = JsonFields.of("type", "failure").and("text", failure.name + ": " + secrets.scrub(failure.message));
        }
        valueless.put(computed.path(), reason);
        return "<" + reason.get("text") + ">";
    }

    /** Says in a row what only this knows: that it is computed, or may be edited. */
    void mark(Path path, JsonFields row) {
        Object special = modules.special(path);
        row.flag(
                "computed",
                special instanceof ComputedValue computed && computed.path().equals(path));
        row.flag("editable", special == null && !"masked".equals(row.get("type")) && !"file".equals(row.get("type")));
        row.putAll(valueless.getOrDefault(path, new JsonFields()));
    }

    @Override
    public ModuleNode layout() {
        return modules;
    }

    @Override
    public Dict root(Scope of) {
        return roots.getOrDefault(of, engine.initialState(of));
    }

    @Override
    public ComputedCache cache(Scope of) {
        return cache;
    }

    @Override
    public Converter converter() {
        return engine.converter();
    }

    @Override
    public void computed(ComputedValue value, Reads reads) {}
}
