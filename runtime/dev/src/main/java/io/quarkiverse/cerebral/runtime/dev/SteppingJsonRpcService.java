package io.quarkiverse.cerebral.runtime.dev;

import static io.quarkiverse.cerebral.runtime.dev.CerebralJsonRpcService.answer;
import static io.quarkiverse.cerebral.runtime.dev.CerebralJsonRpcService.done;

import io.quarkiverse.cerebral.runtime.dev.breakpoints.Breakpoint;
import io.quarkiverse.cerebral.runtime.dev.breakpoints.Breakpoints;
import io.quarkiverse.cerebral.runtime.dev.breakpoints.StopCommands;
import io.quarkiverse.cerebral.runtime.dev.replay.Replayer;
import io.quarkiverse.cerebral.runtime.dev.values.DebuggerException;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.JsonInput;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkus.runtime.annotations.DevMCPEnableByDefault;
import io.quarkus.runtime.annotations.JsonRpcDescription;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the Dev UI calls to stop, step and run again. It answers as {@link CerebralJsonRpcService} does. */
public class SteppingJsonRpcService {

    private final Debugger debugger;
    private final Engine engine;
    private final StopCommands stops;

    SteppingJsonRpcService(Debugger debugger, Engine engine) {
        this.debugger = debugger;
        this.engine = engine;
        this.stops = debugger.stops(engine);
    }

    private Object changing(Consumer<Breakpoints> change) {
        debugger.attend();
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

    @DevMCPEnableByDefault
    @JsonRpcDescription(
            "Says what replaying a recorded Cerebral execution would do, and runs nothing. By default a step"
                    + " 'runs' with recorded provider answers, is 'answered' from the recording, is skipped for its 'recorded'"
                    + " result, or 'stops' the replay because nothing was recorded")
    public Object planReplay(@JsonRpcDescription("The id of the execution") long id) {
        return answer(() -> new Replayer(debugger.history(), engine, id).plan());
    }

    @DevMCPEnableByDefault
    @JsonRpcDescription("Replays a recorded Cerebral execution on the current code, apart from the application's state,"
            + " and lists what differs in paths, outputs and writes. Call planReplay first")
    public Object replay(
            @JsonRpcDescription("The id of the execution") long id,
            @JsonRpcDescription(
                            "The keys from planReplay of the steps that may really call databases and services, as the"
                                    + " text of a JSON list; empty for none. Ask the user before you name any")
                    @Nullable
                    String allowed) {
        return answer(() -> new Replayer(debugger.history(), engine, id).run(keysIn(allowed)));
    }

    private static List<String> keysIn(@Nullable String json) {
        if (json == null || json.isBlank()) {
            return List.of();
        }
        if (JsonInput.parse(json, "The list of allowed steps") instanceof Vec keys) {
            return keys.stream().map(String::valueOf).toList();
        }
        throw new DebuggerException("The allowed steps must be a JSON list of keys, such as [\"cart.added > save\"].");
    }
}
