package io.quarkiverse.cerebral.runtime.dev.breakpoints;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.dev.executions.ExecutionJson;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecorder;
import io.quarkiverse.cerebral.runtime.dev.history.FlowChart;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.history.ModuleShape;
import io.quarkiverse.cerebral.runtime.dev.state.ComputedStateView;
import io.quarkiverse.cerebral.runtime.dev.state.StateEditor;
import io.quarkiverse.cerebral.runtime.dev.values.DebuggerException;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.JsonInput;
import io.quarkiverse.cerebral.runtime.dev.values.SecretMasker;
import io.quarkiverse.cerebral.runtime.dev.values.SecretPlaces;
import io.quarkiverse.cerebral.runtime.dev.values.TreeRows;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.scope.KeyedScope;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Edits;
import io.quarkiverse.cerebral.runtime.tree.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows stopped executions to the Dev UI, and edits their props and state. Thread-safe. */
public final class StopCommands {

    private final History history;
    private final Engine engine;
    private final Breakpoints breakpoints;
    private final BreakpointInterceptor interceptor;

    public StopCommands(History history, Engine engine, Breakpoints breakpoints, BreakpointInterceptor interceptor) {
        this.history = history;
        this.engine = engine;
        this.breakpoints = breakpoints;
        this.interceptor = interceptor;
    }

    /** The breakpoints, and the executions that stand at one. */
    public JsonFields describe() {
        List<Breakpoint> all = breakpoints.all();
        Set<String> steps = all.isEmpty() ? Set.of() : declaredSteps();
        return new JsonFields()
                .each(
                        "breakpoints",
                        all,
                        breakpoint -> JsonFields.of("key", breakpoint.key())
                                .and("prop", breakpoint.prop())
                                .and("value", breakpoint.value())
                                .flag("lost", !steps.contains(breakpoint.key())))
                .flag("onFailure", breakpoints.stopsOnFailure())
                .each("stops", interceptor.stops(), this::describe);
    }

    public boolean isAnyStopped() {
        return !interceptor.stops().isEmpty();
    }

    private Set<String> declaredSteps() {
        return engine.modules().all().stream()
                .flatMap(module -> Stream.concat(
                        module.signals().values().stream().map(SignalModel::plan),
                        BreakpointInterceptor.sharedPlans(module)))
                .flatMap(plan -> plan.nodes().stream().map(node -> FlowChart.keyOf(plan, node)))
                .collect(Collectors.toSet());
    }

    private JsonFields describe(StoppedStep stop) {
        StepContext step = stop.step;
        ExecutionRecord record = ExecutionRecorder.recordOf(step.execution());
        return JsonFields.of("id", stop.id)
                .ifPresent("execution", record, found -> found.id)
                .and("step", FlowChart.idOf(step.plan(), step.node()))
                .and("place", step.toString())
                .and(
                        "scope",
                        step.scopeInstance().keyed() == null
                                ? step.scopeInstance().scope()
                                : "instance")
                .and("paths", stop.paths())
                .flag("failed", stop.error != null);
    }

    public StoppedStep find(long id) {
        return interceptor.stops().stream()
                .filter(stop -> stop.id == id)
                .findFirst()
                .orElseThrow(() -> new DebuggerException("The execution has gone on already."));
    }

    private SecretPlaces propsMask(StoppedStep stop) {
        return ExecutionRecorder.propsMask(stop.step.execution());
    }

    private SecretPlaces stateMask(StoppedStep stop) {
        return ModuleShape.of(engine, stop.step.app().modules()).mask();
    }

    public JsonFields rows(StoppedStep stop, boolean ofProps, String view) {
        if (ofProps) {
            return new TreeRows(view, secretsOf(stop), (path, row) -> row.flag("editable", TreeRows.isEditable(row)))
                    .of(stop.snapshot().props(), propsMask(stop));
        }
        App app = stop.step.app();
        Map<Scope, Dict> roots = new EnumMap<>(Scope.class);
        roots.put(Scope.APPLICATION, engine.application().state());
        ScopeInstance session = app.sessions().peek();
        if (session != null) {
            roots.put(Scope.SESSION, session.state());
        }
        ScopeInstance held = stop.step.scopeInstance();
        KeyedScope keyed = held.keyed();
        ComputedStateView state = new ComputedStateView(
                engine,
                app,
                held.scope(),
                keyed == null ? null : Path.of(keyed.module(), keyed.key()),
                roots,
                stop.snapshot().state());
        return new TreeRows(view, SecretMasker.BY_PLACE, state::mark).of(state.withComputedValues(), stateMask(stop));
    }

    private SecretMasker secretsOf(StoppedStep stop) {
        ExecutionRecord record = ExecutionRecorder.recordOf(stop.step.execution());
        synchronized (history) {
            return record == null ? SecretMasker.BY_PLACE : ExecutionJson.secretsOf(history, record);
        }
    }

    /** The text that an edit starts from. */
    public String json(StoppedStep stop, boolean ofProps, Path path) {
        StoppedStep.Snapshot now = stop.snapshot();
        return ofProps
                ? StateEditor.editable(now.props(), path, propsMask(stop))
                : StateEditor.editable(now.state(), path, stateMask(stop));
    }

    public void edit(StoppedStep stop, boolean ofProps, Path path, String json) {
        if (path.isRoot()) {
            throw new DebuggerException("Name the " + (ofProps ? "prop" : "key") + " to set.");
        }
        Object value = JsonInput.parse(json, "The value");
        if (ofProps) {
            stop.perform(step -> setProp(step, path, value));
        } else {
            StateEditor.refuseMisfit(engine, stop.step.app().modules(), path, value);
            stop.perform(step -> step.write(path, value));
        }
        history.changed();
    }

    private void setProp(StepContext step, Path path, @Nullable Object value) {
        Dict props = Edits.set(step.props(), path, value);
        Class<?> declared = step.execution().model().props();
        if (declared != null) {
            // Fails, naming the prop and its type, if the signal could no longer read its props.
            engine.converter().thaw(props, declared, "props");
        }
        step.setProps(props, path.get(0));
        step.note("Edited the prop", path.toString());
    }
}
