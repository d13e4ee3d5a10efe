package io.quarkiverse.cerebral.runtime.dev;

import io.quarkiverse.cerebral.CerebralError;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.dev.Captures.Captured;
import io.quarkiverse.cerebral.runtime.dev.StepRecord.Mutation;
import io.quarkiverse.cerebral.runtime.engine.App;
import io.quarkiverse.cerebral.runtime.engine.Engine;
import io.quarkiverse.cerebral.runtime.engine.ExecutionListener;
import io.quarkiverse.cerebral.runtime.engine.Handler;
import io.quarkiverse.cerebral.runtime.engine.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.Names;
import io.quarkiverse.cerebral.runtime.engine.Plan;
import io.quarkiverse.cerebral.runtime.engine.ProviderCall;
import io.quarkiverse.cerebral.runtime.engine.Run;
import io.quarkiverse.cerebral.runtime.engine.ScopeInstance;
import io.quarkiverse.cerebral.runtime.engine.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.StepContext;
import io.quarkiverse.cerebral.runtime.engine.Trigger;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.watch.ComputedValue;
import io.quarkiverse.cerebral.runtime.watch.Reads;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Writes what the engine does into the {@link History}. The application's code, such as a getter, runs outside its lock. */
final class HistoryListener implements ExecutionListener {

    /** The log of a scope, and the mutation of each of its pending points, if that was kept. */
    private record Tracked(ScopeLog log, List<@Nullable Mutation> pending) {}

    final Watchers watchers = new Watchers();
    private final History history;
    private final Map<Plan, Chart> charts = new WeakHashMap<>();
    private final Map<ModuleNode, Shape> shapes = new WeakHashMap<>();

    HistoryListener(History history) {
        this.history = history;
    }

    Shape shapeOf(Engine engine, ModuleNode modules) {
        synchronized (history) {
            return shapes.computeIfAbsent(modules, root -> Shape.of(engine, root));
        }
    }

    /** Lists the scope, and writes its changes to an earlier log if one is given. */
    void follow(ScopeInstance scope, @Nullable ScopeLog earlier) {
        synchronized (history) {
            if (earlier == null) {
                history.scopes.list(track(scope).log());
                return;
            }
            Dict before = earlier.state();
            Shape shape = shapeOf(scope.engine(), scope.engine().modules());
            earlier.resume(scope, shape);
            history.scopes.resumed(earlier);
            scope.local(this, () -> new Tracked(earlier, new ArrayList<>()));
            if (!Values.same(before, scope.state())) {
                Change change = new Change("merge", Path.ROOT, before, scope.state(), null);
                ScopeLog.Author by = new ScopeLog.Author("live reload", null, ExecutionRecord.NONE);
                history.add(
                        earlier.point(history.nextId(), change, scope.state(), shape, by, new Weigher().weigh(change)));
            }
        }
    }

    @Nullable
    ScopeLog logOf(ScopeInstance scope) {
        Tracked tracked = scope.findLocal(this, Tracked.class);
        return tracked == null ? null : tracked.log();
    }

    private Tracked track(ScopeInstance scope) {
        return scope.local(this, () -> {
            String label = switch (scope.scope()) {
                case APPLICATION -> "Application";
                case SESSION -> "New session";
                case REQUEST -> "";
            };
            Shape shape = shapeOf(scope.engine(), scope.engine().modules());
            return new Tracked(new ScopeLog(history.nextId(), scope, shape, label), new ArrayList<>(0));
        });
    }

    @Override
    public void started(Run run) {
        App app = run.app();
        SignalModel model = run.model();
        Class<?> declared = model.props();
        Mask propsMask =
                declared == null ? Mask.NONE : Mask.of(app.engine().schemas().ofType(declared));
        ScopeInstance session = sessionOf(run);
        if (model.kind() == SignalModel.Kind.REACTION) {
            watchers.note(Watchers.Kind.REACTION, model.name(), 1, List.of());
        }
        synchronized (history) {
            ScopeInstance own = switch (model.scope()) {
                case REQUEST -> app.request();
                case SESSION -> session;
                case APPLICATION -> app.engine().application();
            };
            ScopeLog log = own == null ? null : track(own).log();
            Recording parent = run.caller() == null ? null : recordingOf(run.caller());
            ScopeLog.Author writer = run.trigger() == Trigger.REACTION ? lastWriter(log) : null;
            String cause = writer != null ? writer.name() : parent != null ? parent.record.header.signal() : null;
            ExecutionRecord record = new ExecutionRecord(
                    history.nextId(), header(run, cause), charts.computeIfAbsent(model.plan(), Chart::of));
            record.scope = log;
            record.start = model.kind() == SignalModel.Kind.SIGNAL ? start(app) : null;
            link(record, run.caller(), writer);
            run.attach(Recording.class, new Recording(history, record, run.initialProps(), propsMask));
            noteRequest(run, record.id);
            noteSession(run, record, session);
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
                run.trigger() == Trigger.URL ? "URL" : Names.of(run.trigger()),
                detail == null ? cause : Previews.shorten(detail, 2_000),
                Names.of(run.model().scope()),
                System.currentTimeMillis());
    }

    private ExecutionRecord.Start start(App app) {
        Map<Scope, Dict> state = new EnumMap<>(Scope.class);
        state.put(Scope.REQUEST, app.request().state());
        state.put(Scope.APPLICATION, app.engine().application().state());
        return new ExecutionRecord.Start(shapeOf(app.engine(), app.modules()), state);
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
        ScopeLog request = logOf(run.app().request());
        if (request != null) {
            request.session = track(session).log();
        }
    }

    private void link(ExecutionRecord record, @Nullable StepContext caller, ScopeLog.@Nullable Author writer) {
        StepRecord step = caller == null ? null : caller.attachment(StepRecord.class);
        Recording parent = caller == null ? null : recordingOf(caller);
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

    /** A request is listed once a signal runs on it, under the latest URL that it went to. */
    private void noteRequest(Run run, long now) {
        App app = run.app();
        boolean named = run.trigger() == Trigger.URL && run.detail() != null;
        if (run.model().scope() != Scope.REQUEST && !named) {
            return;
        }
        ScopeLog log = track(app.request()).log();
        log.belongTo(app);
        log.used = now;
        log.shape = shapeOf(app.engine(), app.modules());
        if (named || log.label.isEmpty()) {
            log.label = Previews.shorten(named ? Objects.requireNonNull(run.detail()) : run.signal(), 200);
        }
        history.scopes.list(log);
    }

    private static @Nullable Recording recordingOf(StepContext step) {
        return step.execution().attachment(Recording.class);
    }

    private void edit(StepContext step, BiConsumer<Recording, StepRecord> edit) {
        Recording recording = recordingOf(step);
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
        Recording recording = recordingOf(step);
        if (recording != null) {
            synchronized (history) {
                String id = Chart.idOf(step.plan(), step.node());
                step.attach(StepRecord.class, recording.stepStarted(id, step.step(), step.props()));
            }
        }
    }

    @Override
    public void changed(StepContext step, Change change) {
        Recording recording = recordingOf(step);
        StepRecord record = step.attachment(StepRecord.class);
        ScopeInstance scope = step.scopeInstance();
        synchronized (history) {
            Tracked tracked = track(scope);
            Shape shape = shapeOf(scope.engine(), step.app().modules());
            long weight = recording == null ? new Weigher().weigh(change) : recording.weigh(change);
            Mask mask = shape.mask().at(change.path());
            tracked.pending()
                    .add(recording == null || record == null ? null : recording.changed(record, change, mask, weight));
            ScopeLog.Author by = new ScopeLog.Author(
                    step.execution().signal(),
                    step.step(),
                    recording == null ? ExecutionRecord.NONE : recording.record.id);
            ScopeLog log = tracked.log();
            // A value that the execution could not afford may have been weighed before, as a prop.
            long charged = recording != null && recording.record.incomplete ? new Weigher().weigh(change) : weight;
            log.pending.add(log.point(history.nextId(), change, step.root(scope.scope()), shape, by, charged));
        }
    }

    @Override
    public void turnUndone(ScopeInstance scope, int changes) {
        Tracked tracked = scope.findLocal(this, Tracked.class);
        if (tracked != null) {
            synchronized (history) {
                undo(tracked, Math.max(0, tracked.pending().size() - changes));
            }
        }
    }

    private void undo(Tracked tracked, int from) {
        List<@Nullable Mutation> undone =
                tracked.pending().subList(from, tracked.pending().size());
        undone.stream().filter(Objects::nonNull).forEach(mutation -> mutation.undone = true);
        undone.clear();
        tracked.log().pending.subList(from, tracked.log().pending.size()).clear();
        history.changed();
    }

    @Override
    public void turnsEnded(ScopeInstance scope, boolean kept) {
        Tracked tracked = scope.findLocal(this, Tracked.class);
        if (tracked == null) {
            return;
        }
        synchronized (history) {
            ScopeLog log = tracked.log();
            if (kept && !log.pending.isEmpty()) {
                log.pending.forEach(history::add);
                log.pending.clear();
                tracked.pending().clear();
                if (log.kind == ScopeLog.Kind.SESSION) {
                    history.scopes.list(log);
                }
            } else if (!kept) {
                undo(tracked, 0);
            }
        }
    }

    @Override
    public void providerCalled(ProviderCall call) {
        Captured arguments = Captures.ofEach(call.step().app().engine(), call.arguments());
        edit(call.step(), (recording, step) -> recording.called(step, call, arguments));
    }

    @Override
    public void providerReturned(ProviderCall call) {
        long now = System.nanoTime();
        Engine engine = call.step().app().engine();
        Throwable error = call.error();
        Captured answer = error == null ? Captures.of(engine, call.result()) : detailsOf(engine, error);
        edit(call.step(), (recording, step) -> recording.returned(call, answer, now));
    }

    private static Captured detailsOf(Engine engine, Throwable error) {
        return Captures.of(engine, error instanceof CerebralError detailed ? detailed.details() : null);
    }

    @Override
    public void noted(StepContext step, String label, @Nullable Object value) {
        Captured captured = Captures.of(step.app().engine(), value);
        edit(step, (recording, record) -> recording.noted(record, label, captured));
    }

    @Override
    public void stepEnded(StepContext step, @Nullable String path, Dict output) {
        edit(step, (recording, record) -> recording.stepEnded(record, path, output));
    }

    @Override
    public void stepFailed(StepContext step, Throwable error) {
        Captured details = detailsOf(step.app().engine(), error);
        edit(step, (recording, record) -> {
            record.end(Status.FAILED, recording.record.elapsed());
            record.error = recording.failure(error, details);
        });
    }

    @Override
    public void stepCancelled(StepContext step) {
        edit(step, (recording, record) -> record.end(Status.CANCELLED, recording.record.elapsed()));
    }

    @Override
    public void handling(Run run, Handler handler, Throwable error) {
        Recording recording = run.attachment(Recording.class);
        if (recording != null) {
            synchronized (history) {
                recording.handling(handler, handler.steps() == handler.plan().root(), error);
            }
        }
    }

    @Override
    public void ended(Run run) {
        Recording recording = run.attachment(Recording.class);
        if (recording == null) {
            return;
        }
        Throwable error = run.error();
        Captured details = error == null ? null : detailsOf(run.app().engine(), error);
        ScopeInstance session = sessionOf(run);
        synchronized (history) {
            noteSession(run, recording.record, session);
            recording.record.end(Status.of(run));
            recording.record.error = error == null || details == null ? null : recording.failure(error, details);
            history.changed();
        }
    }

    @Override
    public void computed(ComputedValue value, Reads reads) {
        watchers.note(Watchers.Kind.COMPUTED, value.path().toString(), 1, reads.paths());
        history.changed();
    }

    @Override
    public void watching(SignalModel reaction, Reads reads) {
        watchers.note(Watchers.Kind.REACTION, reaction.name(), 0, reads.paths());
        history.changed();
    }

    @Override
    public void rendered(String view, Reads reads) {
        watchers.note(Watchers.Kind.VIEW, view, 1, reads.paths());
        history.changed();
    }

    @Override
    public void pageConnected(App app) {
        synchronized (history) {
            ScopeLog log = track(app.request()).log();
            log.belongTo(app);
            log.kind = ScopeLog.Kind.PAGE;
            history.scopes.list(log);
            history.changed();
        }
    }

    @Override
    public void scopeOpened(ScopeInstance scope) {
        if (scope.scope() == Scope.APPLICATION) {
            synchronized (history) {
                follow(scope, history.scopes.application());
            }
        }
    }

    @Override
    public void scopeClosed(ScopeInstance scope) {
        ScopeLog log = logOf(scope);
        if (log != null) {
            synchronized (history) {
                history.scopes.ended(log);
                history.changed();
            }
        }
    }
}
