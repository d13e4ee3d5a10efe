package io.quarkiverse.cerebral.runtime.dev.state;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.runtime.dev.executions.ExecutionJson;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecorder;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.history.ScopeLog;
import io.quarkiverse.cerebral.runtime.dev.values.DebuggerException;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.JsonInput;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.engine.execution.Trigger;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a signal or a write in a scope that the developer has chosen, and blocks the calling worker until it has ended. */
public final class ScopeRunner {

    private static final String CAUSE = "Dev UI";
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final History history;
    private final Engine engine;
    private final Sessions sessions;

    public ScopeRunner(History history, Engine engine, Sessions sessions) {
        this.history = history;
        this.engine = engine;
        this.sessions = sessions;
    }

    ScopeLog log(long scope) {
        synchronized (history) {
            return history.scope(scope);
        }
    }

    void write(ScopeLog log, String name, Consumer<StepContext> write) {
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
