package io.quarkiverse.cerebral.runtime.dev.jsonrpc;

import static io.quarkiverse.cerebral.runtime.dev.jsonrpc.JsonRpcAnswers.answer;
import static io.quarkiverse.cerebral.runtime.dev.jsonrpc.JsonRpcAnswers.done;

import io.quarkiverse.cerebral.runtime.dev.Debugger;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.state.InstanceQueries;
import io.quarkiverse.cerebral.runtime.dev.state.ScopeRunner;
import io.quarkiverse.cerebral.runtime.dev.state.StateEditor;
import io.quarkiverse.cerebral.runtime.dev.state.StateQueries;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.JsonInput;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkus.runtime.annotations.DevMCPEnableByDefault;
import io.quarkus.runtime.annotations.JsonRpcDescription;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads, edits and rewinds the state of a scope, and runs signals in it. */
public class StateJsonRpcService {

    private final StateQueries states;
    private final StateEditor editor;
    private final ScopeRunner runner;

    StateJsonRpcService(Debugger debugger, Engine engine, Sessions sessions) {
        History history = debugger.history();
        InstanceQueries instances = new InstanceQueries(history, debugger.scopes(), engine);
        this.states = new StateQueries(history, engine, instances);
        this.runner = new ScopeRunner(history, engine, sessions);
        this.editor = new StateEditor(history, engine, instances, runner);
    }

    public Object scopes(@Nullable Long including, @Nullable Integer limit) {
        return states.scopes(including, limit);
    }

    @DevMCPEnableByDefault
    @JsonRpcDescription(
            "Lists the scopes that hold Cerebral state, each with its id: the application, instances of keyed modules with who has joined, sessions, live pages and recent requests")
    public Object listScopes() {
        return states.scopes(null, null);
    }

    @DevMCPEnableByDefault
    @JsonRpcDescription("Reads Cerebral state as JSON, with computed values. Server-only values are masked")
    public Object readState(
            @JsonRpcDescription("A dotted path, such as cart.lines; empty for the whole scope") @Nullable String path,
            @JsonRpcDescription("The id of a scope from listScopes; 0 for the application") @Nullable Long scope) {
        return answer(() -> states.read(orNull(scope), JsonInput.path(path == null ? "" : path)));
    }

    private static @Nullable Long orNull(@Nullable Long id) {
        return id == null || id == 0 ? null : id;
    }

    public Object stateRows(long scope, @Nullable Long at, String view) {
        return answer(() -> states.rows(scope, at, view));
    }

    public Object timeline(long scope, @Nullable Long at) {
        return answer(() -> states.timeline(scope, at));
    }

    public Object lastChange(long scope, @Nullable Long at, String path) {
        return answer(() -> states.lastChange(scope, at, JsonInput.path(path)));
    }

    public Object valueAsJson(long scope, String path) {
        return answer(() -> JsonFields.of("text", editor.json(scope, JsonInput.path(path))));
    }

    public Object editValue(long scope, String path, String json) {
        return done(() -> editor.edit(scope, JsonInput.path(path), json));
    }

    public Object restore(long scope, long at) {
        return answer(() -> JsonFields.of("dropped", editor.restore(scope, at)));
    }

    public Object reset(long scope) {
        return done(() -> editor.reset(scope));
    }

    @DevMCPEnableByDefault
    @JsonRpcDescription(
            "Runs a Cerebral signal, with its side effects, and answers with the id and outcome of the execution")
    public Object runSignal(
            @JsonRpcDescription("The signal's full name, such as cart.added") @Nullable String signal,
            @JsonRpcDescription("Its props, as the text of a JSON object") @Nullable String props,
            @JsonRpcDescription("The id of a session or live page from listScopes; 0 for a new visitor") @Nullable
                    Long scope) {
        return answer(() -> runner.run(
                Objects.requireNonNullElse(signal, ""),
                props == null || props.isBlank() ? "{}" : props,
                orNull(scope)));
    }
}
