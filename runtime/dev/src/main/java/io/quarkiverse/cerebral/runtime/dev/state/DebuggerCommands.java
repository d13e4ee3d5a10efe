package io.quarkiverse.cerebral.runtime.dev.state;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.runtime.dev.executions.ExecutionJson;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecorder;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.history.ScopeLog;
import io.quarkiverse.cerebral.runtime.dev.history.StateFit;
import io.quarkiverse.cerebral.runtime.dev.values.DebuggerException;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.JsonInput;
import io.quarkiverse.cerebral.runtime.dev.values.SecretMasker;
import io.quarkiverse.cerebral.runtime.dev.values.SecretPlaces;
import io.quarkiverse.cerebral.runtime.dev.values.SourceLiterals;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.engine.execution.Trigger;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.keyed.KeyedInstance;
import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Edits;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Edits state and runs signals for the Dev UI. Each command is an execution like any other, and blocks the calling worker. */
public final class DebuggerCommands {

    private static final String CAUSE = "Dev UI";
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** What is sent back must fit one WebSocket frame. */
    private static final int MAX_EDITED = 20_000;

    private final History history;
    private final Engine engine;
    private final Sessions sessions;
    private final InstanceQueries instances;

    public DebuggerCommands(History history, Engine engine, Sessions sessions, InstanceQueries instances) {
        this.instances = instances;
        this.history = history;
        this.engine = engine;
        this.sessions = sessions;
    }

    private ScopeLog log(long scope) {
        synchronized (history) {
            return history.scope(scope);
        }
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
        ScopeLog log = log(scope);
        App page;
        synchronized (history) {
            page = log.app();
        }
        refuseMisfit(engine, page == null ? engine.modules() : page.modules(), path, value);
        write(log, "edit", step -> step.write(path, value));
    }

    public static void refuseMisfit(Engine engine, ModuleNode modules, Path path, @Nullable Object value) {
        StateFit fit = new StateFit(engine, modules);
        fit.check(path, value);
        if (!fit.reasons().isEmpty()) {
            throw new DebuggerException(String.join(" ", fit.reasons()));
        }
    }

    /** Returns why parts of a state from before a reload were left out. */
    public List<String> restore(long scope, long at) {
        ScopeLog log = log(scope);
        StateQueries.Past past;
        synchronized (history) {
            past = StateQueries.past(log, at);
        }
        StateFit fit = new StateFit(engine, engine.modules());
        if (log.place != null) {
            refuseMisfit(engine, engine.modules(), log.place, log.place.find(past.state()));
        }
        // No request or page outlives a reload, so its states always fit.
        Dict state = log.scope == Scope.REQUEST || log.place != null
                ? past.state()
                : fit.merge(log.scope, past.state(), past.shape());
        write(log, "restore", step -> step.restore(state));
        return fit.reasons();
    }

    public void reset(long scope) {
        ScopeLog log = log(scope);
        KeyedInstance instance = instances.load(log);
        Dict initial = instance == null || log.place == null
                ? engine.initialState(log.scope)
                : Edits.set(
                        Dict.EMPTY, log.place, instance.initialState().join().get(instance.module()));
        write(log, "reset", step -> step.restore(initial));
    }

    private void write(ScopeLog log, String name, Consumer<StepContext> write) {
        App app = appOf(log);
        Step.Effect effect = context -> write.accept((StepContext) context);
        Run run = log.place == null ? app.prepare(name, log.scope, effect) : app.prepareWrite(name, log.place, effect);
        finish(run, log.scope != Scope.REQUEST);
        Throwable error = run.error();
        if (error != null || !run.isDone()) {
            throw new DebuggerException(
                    error == null
                            ? "The scope is busy. The change is still waiting for its turn."
                            : String.valueOf(error.getMessage()));
        }
    }

    private App appOf(ScopeLog log) {
        App app;
        synchronized (history) {
            app = log.app();
        }
        if (log.scope == Scope.APPLICATION) {
            app = sessions.newApp(null);
        } else if (log.scope == Scope.SESSION) {
            app = sessions.resident().stream()
                    .filter(session -> session.scope() == log.instance())
                    .findFirst()
                    .map(sessions::appOf)
                    .orElse(null);
        }
        if (app == null) {
            throw new DebuggerException(log.label + " has ended, so its state cannot be changed.");
        }
        return app;
    }

    /** Runs a signal in a session or live page, or without a scope for a new visitor. */
    public JsonFields run(String name, String json, @Nullable Long scope) {
        Dict given = JsonInput.object(json, "The text of the props");
        ScopeLog log = scope == null ? null : log(scope);
        boolean own = log == null || log.scope != Scope.REQUEST;
        App app = log == null ? sessions.newApp(null) : appOf(log);
        Run run;
        try {
            SignalModel signal = app.signal(name);
            run = app.prepare(signal, engine.bind(signal, given), Trigger.CODE);
        } catch (RuntimeException e) {
            if (own) {
                app.close();
            }
            throw new DebuggerException(String.valueOf(e.getMessage()), e);
        }
        finish(run, own);
        ExecutionRecorder recording = run.attachment(ExecutionRecorder.class);
        if (recording == null) {
            throw new DebuggerException("The scope is busy. The signal is still waiting for its turn.");
        }
        synchronized (history) {
            ExecutionRecord record = recording.record;
            return ExecutionJson.summary(record)
                    .ifPresent(
                            "error",
                            record.error,
                            error -> error.name + ": " + record.secrets().scrub(error.message));
        }
    }

    /** Waits for a while. An execution that takes longer goes on. */
    private static void finish(Run run, boolean closeApp) {
        CountDownLatch done = new CountDownLatch(1);
        run.detail(CAUSE).start(ended -> {
            if (closeApp) {
                ended.app().close();
            }
            done.countDown();
        });
        try {
            var unused = done.await(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
