package io.quarkiverse.cerebral.runtime.dev.jsonrpc;

import static io.quarkiverse.cerebral.runtime.dev.jsonrpc.JsonRpcAnswers.answer;
import static io.quarkiverse.cerebral.runtime.dev.jsonrpc.JsonRpcAnswers.done;

import io.quarkiverse.cerebral.runtime.dev.Debugger;
import io.quarkiverse.cerebral.runtime.dev.breakpoints.Breakpoint;
import io.quarkiverse.cerebral.runtime.dev.breakpoints.Breakpoints;
import io.quarkiverse.cerebral.runtime.dev.breakpoints.StopCommands;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.JsonInput;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sets breakpoints, and shows, edits and resumes the executions that stand at one. */
public class BreakpointsJsonRpcService {

    private final Debugger debugger;
    private final StopCommands stops;

    BreakpointsJsonRpcService(Debugger debugger, Engine engine) {
        this.debugger = debugger;
        this.stops = debugger.stops(engine);
    }

    private Object changing(Consumer<Breakpoints> change) {
        debugger.markDevUiOpen();
        change.accept(debugger.breakpoints());
        debugger.history().changed();
        return stops.describe();
    }

    public Object setBreakpoint(String key, String prop, String value) {
        return changing(breakpoints -> breakpoints.set(new Breakpoint(key, prop.strip(), value.strip())));
    }

    public Object removeBreakpoint(String key) {
        return changing(breakpoints -> breakpoints.remove(key));
    }

    public Object stopOnFailure(boolean stop) {
        return changing(breakpoints -> breakpoints.stopOnFailure(stop));
    }

    public Object stoppedRows(long stop, boolean ofProps, String view) {
        return answer(() -> stops.rows(stops.find(stop), ofProps, view));
    }

    public Object stoppedValueAsJson(long stop, boolean ofProps, String path) {
        return answer(() -> JsonFields.of("text", stops.json(stops.find(stop), ofProps, JsonInput.path(path))));
    }

    public Object editStoppedValue(long stop, boolean ofProps, String path, String json) {
        return done(() -> stops.edit(stops.find(stop), ofProps, JsonInput.path(path), json));
    }

    /** Goes on, to the next step if {@code stepping}. With a path, that is taken in place of running the step. */
    public Object resume(long stop, boolean stepping, @Nullable String path) {
        return done(() -> stops.find(stop).resume(stepping, path));
    }
}
