package io.quarkiverse.cerebral.runtime.dev;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.runtime.dev.executions.ExecutionArchive;
import io.quarkiverse.cerebral.runtime.dev.executions.ExecutionFilter;
import io.quarkiverse.cerebral.runtime.dev.executions.ExecutionQueries;
import io.quarkiverse.cerebral.runtime.dev.executions.TestSourceWriter;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionHistoryListener;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecorder;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.history.ScopeHistoryListener;
import io.quarkiverse.cerebral.runtime.dev.state.StateQueries;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.Trigger;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.Path;
import java.nio.charset.StandardCharsets;
import java.util.Base64;

/** An engine with the debugger listening. */
final class DebuggedEngine {

    final History history;
    final Engine engine;
    final App app;
    final ExecutionQueries executions;
    final StateQueries states;
    final ExecutionArchive archive;

    DebuggedEngine(ModuleDefinition root) {
        this(root, new History.Limits(1_000, 5_000, 64 << 20));
    }

    DebuggedEngine(ModuleDefinition root, History.Limits limits) {
        history = new History(limits);
        ScopeHistoryListener scopes = new ScopeHistoryListener(history);
        engine = Engine.builder()
                .root(root)
                .listener(new ExecutionHistoryListener(history, scopes))
                .listener(scopes)
                .failures((run, error, handled) -> {})
                .build();
        app = engine.newApp();
        executions = new ExecutionQueries(history);
        states = new StateQueries(history, engine);
        archive = new ExecutionArchive(history, engine.converter());
    }

    ExecutionRecord run(String signal) {
        return run(signal, "{}");
    }

    ExecutionRecord run(String signal, String props) {
        Run run = app.prepare(app.signal(signal), (Dict) Json.parse(props), Trigger.CODE);
        run.start(ended -> {});
        return run.attachment(ExecutionRecorder.class).record;
    }

    /** What a page would get at a dotted path of an answer. */
    Object at(Object answer, String path) {
        return Path.parse(path).find(engine.converter().freeze(answer, "the answer"));
    }

    String text(Object answer) {
        return Json.write(at(answer, ""));
    }

    String exportAll() {
        return archive.export(executions.matching(ExecutionFilter.of(null, null, null), null));
    }

    int load(String text) {
        return load(text.getBytes(StandardCharsets.UTF_8));
    }

    int load(byte[] file) {
        return archive.receive(file.length, 0, Base64.getEncoder().encodeToString(file));
    }

    String testOf(ExecutionRecord execution) {
        return (String) new TestSourceWriter(history, executions.family(execution.id), engine)
                .write("shop")
                .get("source");
    }
}
