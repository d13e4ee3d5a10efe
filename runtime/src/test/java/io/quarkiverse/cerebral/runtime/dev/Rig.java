package io.quarkiverse.cerebral.runtime.dev;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.runtime.engine.App;
import io.quarkiverse.cerebral.runtime.engine.Engine;
import io.quarkiverse.cerebral.runtime.engine.Run;
import io.quarkiverse.cerebral.runtime.engine.Trigger;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.Path;
import java.nio.charset.StandardCharsets;
import java.util.Base64;

/** An engine with the debugger listening. */
final class Rig {

    final History history;
    final Engine engine;
    final App app;
    final Executions executions;
    final States states;
    final Archive archive;

    Rig(ModuleDefinition root) {
        this(root, new History.Limits(1_000, 5_000, 64 << 20));
    }

    Rig(ModuleDefinition root, History.Limits limits) {
        history = new History(limits);
        engine = Engine.builder()
                .root(root)
                .listener(new HistoryListener(history))
                .failures((run, error, handled) -> {})
                .build();
        app = engine.newApp();
        executions = new Executions(history);
        states = new States(history, engine);
        archive = new Archive(history, engine.converter());
    }

    ExecutionRecord run(String signal) {
        return run(signal, "{}");
    }

    ExecutionRecord run(String signal, String props) {
        Run run = app.prepare(app.signal(signal), (Dict) Json.parse(props), Trigger.CODE);
        run.start(ended -> {});
        return run.attachment(Recording.class).record;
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
        return (String) new TestWriter(history, executions.family(execution.id), engine)
                .write("shop")
                .get("source");
    }
}
