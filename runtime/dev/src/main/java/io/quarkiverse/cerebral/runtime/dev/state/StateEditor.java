package io.quarkiverse.cerebral.runtime.dev.state;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.history.ScopeLog;
import io.quarkiverse.cerebral.runtime.dev.history.StateReconciler;
import io.quarkiverse.cerebral.runtime.dev.values.DebuggerException;
import io.quarkiverse.cerebral.runtime.dev.values.JsonInput;
import io.quarkiverse.cerebral.runtime.dev.values.SecretMasker;
import io.quarkiverse.cerebral.runtime.dev.values.SecretPlaces;
import io.quarkiverse.cerebral.runtime.dev.values.SourceLiterals;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.keyed.KeyedInstance;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Edits;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Edits, restores and resets state for the Dev UI. Each change is an execution like any other, and blocks the calling worker. */
public final class StateEditor {

    /** What is sent back must fit one WebSocket frame. */
    private static final int MAX_EDITED = 20_000;

    private final History history;
    private final Engine engine;
    private final InstanceQueries instances;
    private final ScopeRunner runner;

    public StateEditor(History history, Engine engine, InstanceQueries instances, ScopeRunner runner) {
        this.history = history;
        this.engine = engine;
        this.instances = instances;
        this.runner = runner;
    }

    /** The text that an edit starts from. */
    public String json(long scope, Path path) {
        synchronized (history) {
            ScopeLog log = history.scope(scope);
            return editable(log.state(), path, log.shape.mask());
        }
    }

    /** The value at a path of a tree as JSON, unless it cannot be edited as a whole. */
    public static String editable(Dict tree, Path path, SecretPlaces places) {
        Object value = path.find(tree);
        SecretPlaces mask = places.at(path);
        if (value == Values.ABSENT) {
            throw new DebuggerException(path + " is not there any more.");
        }
        if (Values.holdsOpaque(value)
                || (!mask.isSecret()
                        && !Values.same(value, SecretMasker.BY_PLACE.redact(value, mask))
                        && !(value instanceof String))) {
            throw new DebuggerException(path + " holds masked values or files. Edit its parts one by one.");
        }
        String json = SourceLiterals.json(value);
        if (json.length() > MAX_EDITED) {
            throw new DebuggerException(
                    path + " has more than " + MAX_EDITED + " characters. Edit its parts one by one.");
        }
        return json;
    }

    public void edit(long scope, Path path, String json) {
        if (path.isRoot()) {
            throw new DebuggerException("The whole tree cannot be replaced. Edit its keys.");
        }
        Object value = JsonInput.parse(json, "The value");
        ScopeLog log = runner.log(scope);
        App page;
        synchronized (history) {
            page = log.app();
        }
        refuseMisfit(engine, page == null ? engine.modules() : page.modules(), path, value);
        runner.write(log, "edit", step -> step.write(path, value));
    }

    public static void refuseMisfit(Engine engine, ModuleNode modules, Path path, @Nullable Object value) {
        StateReconciler reconciler = new StateReconciler(engine, modules);
        reconciler.check(path, value);
        if (!reconciler.reasons().isEmpty()) {
            throw new DebuggerException(String.join(" ", reconciler.reasons()));
        }
    }

    /** Returns why parts of a state from before a reload were left out. */
    public List<String> restore(long scope, long at) {
        ScopeLog log = runner.log(scope);
        StateQueries.Past past;
        synchronized (history) {
            past = StateQueries.past(log, at);
        }
        StateReconciler reconciler = new StateReconciler(engine, engine.modules());
        if (log.place != null) {
            refuseMisfit(engine, engine.modules(), log.place, log.place.find(past.state()));
        }
        // No request or page outlives a reload, so its states always fit.
        Dict state = log.scope == Scope.REQUEST || log.place != null
                ? past.state()
                : reconciler.merge(log.scope, past.state(), past.shape());
        runner.write(log, "restore", step -> step.restore(state));
        return reconciler.reasons();
    }

    public void reset(long scope) {
        ScopeLog log = runner.log(scope);
        KeyedInstance instance = instances.load(log);
        Dict initial = instance == null || log.place == null
                ? engine.initialState(log.scope)
                : Edits.set(
                        Dict.EMPTY, log.place, instance.initialState().join().get(instance.module()));
        runner.write(log, "reset", step -> step.restore(initial));
    }
}
