package io.quarkiverse.cerebral.runtime.dev.state;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Failure;
import io.quarkiverse.cerebral.runtime.dev.history.ValueCapture;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.SecretMasker;
import io.quarkiverse.cerebral.runtime.dev.values.SecretPlaces;
import io.quarkiverse.cerebral.runtime.dev.values.TreeRows;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.KeyedRuntime;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Edits;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.watch.ComputedCache;
import io.quarkiverse.cerebral.runtime.watch.ComputedValue;
import io.quarkiverse.cerebral.runtime.watch.InstanceReads;
import io.quarkiverse.cerebral.runtime.watch.JoinedInstances;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import io.quarkiverse.cerebral.runtime.watch.Reads;
import io.quarkiverse.cerebral.runtime.watch.Source;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One scope's state at one time, with its computed values. They are computed for the debugger alone, so looking neither
 * fills the application's caches nor counts as a run.
 */
public final class ComputedStateView implements Source, JoinedInstances {

    private final Engine engine;
    private final ModuleNode modules;
    private final Scope scope;
    private final @Nullable App app;
    private final @Nullable Path instance;
    private final Map<Scope, Dict> roots;
    private final Dict state;
    private final ComputedCache cache = new ComputedCache(16);

    /** The computed values that have none to show, and the row that says why. */
    private final Map<Path, JsonFields> valueless = new HashMap<>();

    private final Map<Path, List<Path>> dependencies = new HashMap<>();

    /**
     * Shows a state of a scope.
     *
     * @param app the request or page, for the modules that it added and the instances that it joined
     * @param instance the module and key, if the state is that of an instance
     * @param roots the state of the wider scopes; one that is missing is in its initial state
     */
    public ComputedStateView(
            Engine engine,
            @Nullable App app,
            Scope scope,
            @Nullable Path instance,
            Map<Scope, Dict> roots,
            Dict state) {
        this.engine = engine;
        this.modules = app == null ? engine.modules() : app.modules();
        this.app = app;
        this.scope = scope;
        this.instance = instance;
        this.roots = roots;
        this.state = state;
    }

    public Dict withComputedValues() {
        Dict tree = state;
        for (ModuleNode module : modules.all()) {
            Path place = placeOf(module.path());
            if (module.scope() == scope && place.find(tree) instanceof Dict) {
                Reader reader = new Reader(this, scope, place, Dict.EMPTY);
                for (ComputedValue computed : module.computeds().values()) {
                    tree = Edits.set(tree, placeOf(computed.path()), valueOf(reader, computed));
                }
            }
        }
        return tree;
    }

    private Path placeOf(Path declared) {
        return InstanceReads.place(
                declared, instance != null && declared.startsWith(instance.prefix(1)) ? instance.last() : null);
    }

    private @Nullable Object valueOf(Reader reader, ComputedValue computed) {
        JsonFields reason = JsonFields.of("type", "absent").and("text", "depends on props");
        try {
            Object value = reader.shown(computed, instance == null ? null : instance.last());
            if (value != Values.ABSENT) {
                return value;
            }
        } catch (RuntimeException e) {
            SecretMasker secrets = new SecretMasker();
            Stream.concat(Stream.of(state), roots.values().stream())
                    .forEach(root -> secrets.learnDeclared(root, SecretPlaces.of(modules.schema())));
            Failure failure = ValueCapture.failure(e);
            reason = JsonFields.of("type", "failure").and("text", failure.name + ": " + secrets.scrub(failure.message));
        }
        valueless.put(placeOf(computed.path()), reason);
        return "<" + reason.get("text") + ">";
    }

    /** Says in a row what only this knows: that it is computed, or may be edited. */
    public void mark(Path path, JsonFields row) {
        Object special = modules.special(path);
        row.flag(
                "computed",
                special instanceof ComputedValue computed
                        && placeOf(computed.path()).equals(path));
        row.flag("instance", path.equals(instance));
        row.flag("editable", special == null && TreeRows.isEditable(row));
        row.putAll(valueless.getOrDefault(path, new JsonFields()));
    }

    @Override
    public ModuleNode layout() {
        return modules;
    }

    @Override
    public Dict root(Scope of) {
        return of == scope && instance == null ? state : roots.getOrDefault(of, engine.initialState(of));
    }

    @Override
    public JoinedInstances instances() {
        return this;
    }

    private JoinedInstances joined() {
        KeyedRuntime keyed = engine.keyed();
        return app == null || keyed == null ? JoinedInstances.NONE : keyed.joinedBy(app);
    }

    @Override
    public Vec keys(String module) {
        return instance != null && instance.get(0).equals(module)
                ? Vec.EMPTY.append(instance.last())
                : joined().keys(module);
    }

    @Override
    public @Nullable Snapshot find(String module, String key) {
        if (Path.of(module, key).equals(instance)) {
            return new Snapshot(state, cache);
        }
        Snapshot found = joined().find(module, key);
        return found == null ? null : new Snapshot(found.root(), new ComputedCache(16));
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
    public void computed(ComputedValue value, Reads reads) {
        dependencies.put(value.path(), reads.paths());
    }

    /** What each computed value read for {@link #withComputedValues}. */
    public Map<Path, List<Path>> dependencies() {
        return dependencies;
    }
}
