package io.quarkiverse.cerebral.runtime.dev;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.runtime.dev.breakpoints.BreakpointInterceptor;
import io.quarkiverse.cerebral.runtime.dev.breakpoints.Breakpoints;
import io.quarkiverse.cerebral.runtime.dev.breakpoints.StopCommands;
import io.quarkiverse.cerebral.runtime.dev.catalogue.EffectListener;
import io.quarkiverse.cerebral.runtime.dev.executions.ExecutionArchive;
import io.quarkiverse.cerebral.runtime.dev.executions.ExecutionFilter;
import io.quarkiverse.cerebral.runtime.dev.executions.ExecutionQueries;
import io.quarkiverse.cerebral.runtime.dev.executions.TestSourceWriter;
import io.quarkiverse.cerebral.runtime.dev.history.DependencyListener;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionHistoryListener;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecorder;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.history.RecordedStatus;
import io.quarkiverse.cerebral.runtime.dev.history.ScopeHistoryListener;
import io.quarkiverse.cerebral.runtime.dev.page.PageListener;
import io.quarkiverse.cerebral.runtime.dev.state.InstanceQueries;
import io.quarkiverse.cerebral.runtime.dev.state.StateQueries;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.Trigger;
import io.quarkiverse.cerebral.runtime.keyed.KeyedModules;
import io.quarkiverse.cerebral.runtime.keyed.KeyedSettings;
import io.quarkiverse.cerebral.runtime.routing.RouterOptions;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.Path;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.awaitility.Awaitility;

/** An engine with the debugger listening. */
final class DebuggedEngine {

    final History history;
    final Engine engine;
    final Breakpoints breakpoints = new Breakpoints();
    final BreakpointInterceptor interceptor;
    final StopCommands stops;
    final DependencyListener dependencies;
    final EffectListener effects = new EffectListener();
    final App app;
    final ExecutionQueries executions;
    final StateQueries states;
    final ExecutionArchive archive;

    DebuggedEngine(ModuleDefinition root) {
        this(root, new History.Limits(1_000, 5_000, 64 << 20));
    }

    DebuggedEngine(ModuleDefinition root, History.Limits limits) {
        this(root, limits, builder -> {});
    }

    DebuggedEngine(ModuleDefinition root, Consumer<EngineBuilder> settings) {
        this(root, new History.Limits(1_000, 5_000, 64 << 20), settings);
    }

    private DebuggedEngine(ModuleDefinition root, History.Limits limits, Consumer<EngineBuilder> settings) {
        history = new History(limits);
        ScopeHistoryListener scopes = new ScopeHistoryListener(history);
        interceptor = new BreakpointInterceptor(history, breakpoints);
        dependencies = new DependencyListener(history);
        EngineBuilder builder = KeyedModules.install(Engine.builder(), KeyedSettings.DEFAULTS)
                .root(root)
                .listener(new ExecutionHistoryListener(history, scopes))
                .listener(scopes)
                .listener(dependencies)
                .listener(effects)
                .listener(new PageListener(history, scopes))
                .interceptor(interceptor)
                .failures((run, error, handled) -> {});
        Routing.install(builder, RouterOptions.DEFAULTS);
        settings.accept(builder);
        engine = builder.build();
        stops = new StopCommands(history, engine, breakpoints, interceptor);
        app = engine.newApp();
        executions = new ExecutionQueries(history);
        states = new StateQueries(history, engine, new InstanceQueries(history, scopes, engine));
        archive = new ExecutionArchive(history, engine.converter());
    }

    ExecutionRecord run(String signal) {
        return run(signal, "{}");
    }

    ExecutionRecord run(String signal, String props) {
        return ExecutionRecorder.recordOf(await(start(signal, props)));
    }

    Run start(String signal, String props) {
        Run run = app.prepare(app.signal(signal), (Dict) Json.parse(props), Trigger.CODE);
        run.start(ended -> {});
        return run;
    }

    /** Until the history has heard of its end. */
    Run await(Run run) {
        until(() -> {
            synchronized (history) {
                return run.isDone() && ExecutionRecorder.recordOf(run).status != RecordedStatus.RUNNING;
            }
        });
        return run;
    }

    static void until(Callable<Boolean> condition) {
        Awaitility.await()
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(30))
                .until(condition);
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
