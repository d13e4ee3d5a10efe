package io.quarkiverse.cerebral.runtime.dev.jsonrpc;

import static io.quarkiverse.cerebral.runtime.dev.jsonrpc.JsonRpcAnswers.answer;

import io.quarkiverse.cerebral.runtime.dev.Debugger;
import io.quarkiverse.cerebral.runtime.dev.replay.Replayer;
import io.quarkiverse.cerebral.runtime.dev.replay.SourceScan;
import io.quarkiverse.cerebral.runtime.dev.values.DebuggerException;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.JsonInput;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkus.runtime.annotations.DevMCPEnableByDefault;
import io.quarkus.runtime.annotations.JsonRpcDescription;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a recorded execution again. */
public class ReplayJsonRpcService {

    private final Debugger debugger;
    private final Engine engine;

    ReplayJsonRpcService(Debugger debugger, Engine engine) {
        this.debugger = debugger;
        this.engine = engine;
    }

    @DevMCPEnableByDefault
    @JsonRpcDescription(
            "Says what replaying a recorded Cerebral execution would do, and runs nothing. By default a step"
                    + " 'runs' with recorded provider answers, is 'answered' from the recording, is skipped for its 'recorded'"
                    + " result, or 'stops' the replay because nothing was recorded")
    public Object planReplay(@JsonRpcDescription("The id of the execution") long id) {
        return onCurrentCode(id, Replayer::plan);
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
        return onCurrentCode(id, replayer -> replayer.run(keysIn(allowed)));
    }

    private Object onCurrentCode(long id, Function<Replayer, JsonFields> work) {
        return answer(() -> SourceScan.isCodeCurrent(debugger::isRunning)
                ? work.apply(new Replayer(debugger.history(), engine, id))
                : JsonFields.of(
                        "reloading", "The code has changed, and dev mode is reloading. Ask again in a moment."));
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
