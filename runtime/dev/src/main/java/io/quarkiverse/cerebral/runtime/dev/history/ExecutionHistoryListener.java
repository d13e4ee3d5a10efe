package io.quarkiverse.cerebral.runtime.dev.history;

import io.quarkiverse.cerebral.CerebralError;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.dev.history.ValueCapture.Captured;
import io.quarkiverse.cerebral.runtime.dev.values.SecretPlaces;
import io.quarkiverse.cerebral.runtime.dev.values.ValuePreviews;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.ExecutionListener;
import io.quarkiverse.cerebral.runtime.engine.execution.ProviderCall;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.engine.execution.Trigger;
import io.quarkiverse.cerebral.runtime.engine.model.ErrorHandler;
import io.quarkiverse.cerebral.runtime.engine.model.Plan;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.engine.spi.UnavailableException;
import io.quarkiverse.cerebral.runtime.keyed.KeyedModule;
import io.quarkiverse.cerebral.runtime.keyed.KeyedModules;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.types.Spelling;
import io.quarkiverse.cerebral.runtime.watch.JoinedInstances;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes each execution and its steps into the {@link History}, for the executions page. The application's code, such as a
 * getter, runs outside the history's lock.
 */
public final class ExecutionHistoryListener implements ExecutionListener {

    private final History history;
    private final ScopeHistoryListener scopes;
    private final Map<Plan, FlowChart> charts = new WeakHashMap<>();

    public ExecutionHistoryListener(History history, ScopeHistoryListener scopes) {
        this.history = history;
        this.scopes = scopes;
    }

    @Override
    public void started(Run run) {
        App app = run.app();
        SignalModel model = run.model();
        Class<?> declared = model.props();
        SecretPlaces propsMask = declared == null
                ? SecretPlaces.NONE
                : SecretPlaces.of(app.engine().types().of(declared));
        ScopeInstance session = sessionOf(run);
        Map<Path, Dict> instances = joinedBy(app);
        List<Path> joined = List.copyOf(instances.keySet());
        synchronized (history) {
            ScopeInstance own = switch (model.scope()) {
                case REQUEST -> app.request();
                case SESSION -> session;
                case APPLICATION -> run.scope();
            };
            ScopeLog log = own == null ? null : scopes.openLog(own);
            ExecutionRecorder parent = run.caller() == null ? null : recordingOf(run.caller());
            ScopeLog.Author writer = run.trigger() == Trigger.REACTION ? lastWriter(log) : null;
            String cause = writer != null ? writer.name() : parent != null ? parent.record.header.signal() : null;
            ExecutionRecord record = new ExecutionRecord(
                    history.nextId(),
                    header(run, cause),
                    charts.computeIfAbsent(model.plan(), plan -> FlowChart.of(app.engine(), plan)));
            record.scope = log;
            record.start = model.kind() == SignalModel.Kind.SIGNAL ? start(app, joined) : null;
            link(record, run.caller(), writer);
            run.attach(ExecutionRecorder.class, new ExecutionRecorder(history, record, run.initialProps(), propsMask));
            scopes.noteRequest(run, record.id);
            noteSession(run, record, session);
            if (own != null && log != null && log.place != null) {
                instances.put(log.place, own.state());
            }
            noteInstances(record, instances);
            history.add(record);
        }
    }

    private static ScopeLog.@Nullable Author lastWriter(@Nullable ScopeLog log) {
        return log == null || log.pending.isEmpty()
                ? null
                : log.pending.get(log.pending.size() - 1).by();
    }

    private static ExecutionRecord.Header header(Run run, @Nullable String cause) {
        String detail = run.detail();
        return new ExecutionRecord.Header(
                run.signal(),
                run.trigger() == Trigger.URL ? "URL" : Spelling.of(run.trigger()),
                detail == null ? cause : ValuePreviews.shorten(detail, 2_000),
                Spelling.of(run.model().scope()),
                System.currentTimeMillis());
    }

    private ExecutionRecord.Start start(App app, List<Path> joined) {
        Map<Scope, Dict> state = new EnumMap<>(Scope.class);
        state.put(Scope.REQUEST, app.request().state());
        state.put(Scope.APPLICATION, app.engine().application().state());
        return new ExecutionRecord.Start(
                scopes.shapeOf(app.engine(), app.modules()), state, new LinkedHashMap<>(), joined);
    }

    /** The root of each instance that the app has joined. Keyed modules have locks of their own, so this takes none. */
    private static Map<Path, Dict> joinedBy(App app) {
        Map<Path, Dict> roots = new LinkedHashMap<>();
        KeyedModules keyed = KeyedModules.of(app.engine());
        if (keyed == null) {
            return roots;
        }
        JoinedInstances joined = keyed.joinedBy(app);
        for (KeyedModule module : keyed.modules()) {
            for (Object key : joined.keys(module.name())) {
                try {
                    JoinedInstances.Snapshot found = joined.find(module.name(), String.valueOf(key));
                    if (found != null) {
                        roots.put(Path.of(module.name(), String.valueOf(key)), found.root());
                    }
                } catch (UnavailableException e) {
                    // The execution meets this itself, if it reads the instance.
                }
            }
        }
        return roots;
    }

    /** As with the session, those that led here began with this state of them too. */
    private void noteInstances(ExecutionRecord record, Map<Path, Dict> instances) {
        for (ExecutionRecord at = record; at != null && !instances.isEmpty(); at = history.executions.get(at.parent)) {
            instances.forEach(at::instanceFound);
        }
    }

    /** Only if the application has asked for it already: the debugger must not open a session. */
    private static @Nullable ScopeInstance sessionOf(Run run) {
        return run.model().scope() == Scope.SESSION && !run.isDone()
                ? run.scope()
                : run.app().sessions().peek();
    }

    /** Those that led here could not have changed the session, so they began with this state of it too. */
    private void noteSession(Run run, ExecutionRecord record, @Nullable ScopeInstance session) {
        if (session == null) {
            return;
        }
        for (ExecutionRecord at = record; at != null; at = history.executions.get(at.parent)) {
            at.sessionFound(session.state());
        }
        ScopeLog request = scopes.logOf(run.app().request());
        if (request != null) {
            request.session = scopes.openLog(session);
        }
    }

    private void link(ExecutionRecord record, @Nullable StepContext caller, ScopeLog.@Nullable Author writer) {
        StepRecord step = caller == null ? null : caller.attachment(StepRecord.class);
        ExecutionRecorder parent = caller == null ? null : recordingOf(caller);
        ExecutionRecord cause = writer == null ? null : history.executions.get(writer.execution());
        if (step != null && parent != null) {
            record.parent = parent.record.id;
            if (step.admits(step.started)) {
                step.started.add(record.id);
            }
        } else if (cause != null) {
            record.parent = cause.id;
            if (cause.reactions.size() < StepRecord.MAX_ENTRIES) {
                cause.reactions.add(record.id);
            }
        }
    }

    private static @Nullable ExecutionRecorder recordingOf(StepContext step) {
        return step.execution().attachment(ExecutionRecorder.class);
    }

    private void edit(StepContext step, BiConsumer<ExecutionRecorder, StepRecord> edit) {
        ExecutionRecorder recording = recordingOf(step);
        StepRecord record = step.attachment(StepRecord.class);
        if (recording != null && record != null) {
            synchronized (history) {
                edit.accept(recording, record);
                history.changed();
            }
        }
    }

    @Override
    public void stepStarted(StepContext step) {
        ExecutionRecorder recording = recordingOf(step);
        if (recording != null) {
            synchronized (history) {
                String id = FlowChart.idOf(step.plan(), step.node());
                step.attach(StepRecord.class, recording.stepStarted(id, step.step(), step.props()));
            }
        }
    }

    @Override
    public void providerCalled(ProviderCall call) {
        Captured arguments = ValueCapture.ofEach(call.step().app().engine(), call.arguments());
        edit(call.step(), (recording, step) -> recording.called(step, call, arguments));
    }

    @Override
    public void providerReturned(ProviderCall call) {
        long now = System.nanoTime();
        Engine engine = call.step().app().engine();
        Throwable error = call.error();
        Captured answer = error == null ? ValueCapture.of(engine, call.result()) : detailsOf(engine, error);
        edit(call.step(), (recording, step) -> recording.returned(call, answer, now));
    }

    private static Captured detailsOf(Engine engine, Throwable error) {
        return ValueCapture.of(engine, error instanceof CerebralError detailed ? detailed.details() : null);
    }

    @Override
    public void noted(StepContext step, String label, @Nullable Object value) {
        Captured captured = ValueCapture.of(step.app().engine(), value);
        edit(step, (recording, record) -> recording.noted(record, label, captured));
    }

    @Override
    public void stepEnded(StepContext step, @Nullable String path, Dict output) {
        Map<Path, Dict> joined = step.node().spec().keyed == null ? Map.of() : joinedBy(step.app());
        edit(step, (recording, record) -> {
            recording.stepEnded(record, path, output);
            noteInstances(recording.record, joined);
        });
    }

    @Override
    public void stepFailed(StepContext step, Throwable error) {
        Captured details = detailsOf(step.app().engine(), error);
        edit(step, (recording, record) -> {
            record.end(RecordedStatus.FAILED, recording.record.elapsed());
            record.error = recording.failure(error, details);
        });
    }

    @Override
    public void stepCancelled(StepContext step) {
        edit(step, (recording, record) -> record.end(RecordedStatus.CANCELLED, recording.record.elapsed()));
    }

    @Override
    public void handling(Run run, ErrorHandler handler, Throwable error) {
        ExecutionRecorder recording = run.attachment(ExecutionRecorder.class);
        if (recording != null) {
            synchronized (history) {
                recording.handling(
                        run.app().engine(),
                        handler,
                        handler.steps() == handler.plan().root(),
                        error);
            }
        }
    }

    @Override
    public void ended(Run run) {
        ExecutionRecorder recording = run.attachment(ExecutionRecorder.class);
        if (recording == null) {
            return;
        }
        Throwable error = run.error();
        Captured details = error == null ? null : detailsOf(run.app().engine(), error);
        ScopeInstance session = sessionOf(run);
        synchronized (history) {
            noteSession(run, recording.record, session);
            recording.record.end(RecordedStatus.of(run));
            recording.record.error = error == null || details == null ? null : recording.failure(error, details);
            history.changed();
        }
    }
}
