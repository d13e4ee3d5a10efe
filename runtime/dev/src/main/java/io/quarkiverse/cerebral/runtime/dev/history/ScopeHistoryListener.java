package io.quarkiverse.cerebral.runtime.dev.history;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Mutation;
import io.quarkiverse.cerebral.runtime.dev.values.HeapEstimator;
import io.quarkiverse.cerebral.runtime.dev.values.SecretPlaces;
import io.quarkiverse.cerebral.runtime.dev.values.ValuePreviews;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.ExecutionListener;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.engine.execution.Trigger;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.scope.KeyedScope;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Writes each scope's life and mutations into the {@link History}, for the state page and time travel. */
public final class ScopeHistoryListener implements ExecutionListener {

    /** The log of a scope, and the mutation of each of its pending points, if that was kept. */
    private record Tracked(ScopeLog log, List<@Nullable Mutation> pending) {}

    private final History history;
    private final Map<ModuleNode, ModuleShape> shapes = new WeakHashMap<>();

    public ScopeHistoryListener(History history) {
        this.history = history;
    }

    public ModuleShape shapeOf(Engine engine, ModuleNode modules) {
        synchronized (history) {
            return shapes.computeIfAbsent(modules, root -> ModuleShape.of(engine, root));
        }
    }

    /** Lists the scope, and writes its changes to an earlier log if one is given. */
    public void follow(ScopeInstance scope, @Nullable ScopeLog earlier) {
        synchronized (history) {
            if (earlier == null) {
                history.scopes.list(track(scope).log());
                return;
            }
            Dict before = earlier.state();
            ModuleShape shape = shapeOf(Engine.of(scope), Engine.of(scope).modules());
            earlier.resume(scope, shape);
            history.scopes.resumed(earlier);
            scope.local(this, () -> new Tracked(earlier, new ArrayList<>()));
            if (!Values.same(before, scope.state())) {
                Change change = new Change("merge", Path.ROOT, before, scope.state(), null);
                ScopeLog.Author by = new ScopeLog.Author("live reload", null, ExecutionRecord.NONE);
                history.add(earlier.point(
                        history.nextId(), change, scope.state(), shape, by, new HeapEstimator().weigh(change)));
            }
        }
    }

    public @Nullable ScopeLog logOf(ScopeInstance scope) {
        Tracked tracked = scope.findLocal(this, Tracked.class);
        return tracked == null ? null : tracked.log();
    }

    /** The caller holds the history's lock. */
    public ScopeLog openLog(ScopeInstance scope) {
        return track(scope).log();
    }

    /** The log of the instance at {@code module.key}. The caller holds the history's lock. */
    public ScopeLog instanceLog(Engine engine, Path place) {
        return history.scopes.instance(
                place, () -> new ScopeLog(history.nextId(), place, shapeOf(engine, engine.modules())));
    }

    /** The log of the scope that holds a path, as an app sees it. The caller holds the history's lock. */
    public @Nullable ScopeLog logAt(App app, Path path) {
        if (app.modules().isInKeyedModule(path)) {
            return path.size() < 2 ? null : instanceLog(app.engine(), path.prefix(2));
        }
        ScopeInstance scope = switch (app.modules().scopeOf(path)) {
            case REQUEST -> app.request();
            case SESSION -> app.sessions().peek();
            case APPLICATION -> app.engine().application();
        };
        return scope == null ? null : logOf(scope);
    }

    /** The latest mutation after a time that changed any of the paths. The caller holds the history's lock. */
    public ScopeLog.@Nullable Point lastChange(App app, List<Path> paths, long after) {
        ScopeLog.Point last = null;
        for (Path path : paths) {
            ScopeLog log = logAt(app, path);
            ScopeLog.Point found = log == null ? null : log.lastChange(path, last == null ? after : last.id());
            last = found != null ? found : last;
        }
        return last;
    }

    private Tracked track(ScopeInstance scope) {
        return scope.local(this, () -> {
            KeyedScope keyed = scope.keyed();
            if (keyed != null) {
                Engine engine = Engine.of(scope);
                ScopeLog log = instanceLog(engine, Path.of(keyed.module(), keyed.key()));
                log.resume(scope, shapeOf(engine, engine.modules()));
                return new Tracked(log, new ArrayList<>(0));
            }
            String label = switch (scope.scope()) {
                case APPLICATION -> "Application";
                case SESSION -> "New session";
                case REQUEST -> "";
            };
            ModuleShape shape = shapeOf(Engine.of(scope), Engine.of(scope).modules());
            return new Tracked(new ScopeLog(history.nextId(), scope, shape, label), new ArrayList<>(0));
        });
    }

    /** A request is listed once a signal runs on it, under the latest URL that it went to. */
    void noteRequest(Run run, long now) {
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
            log.label = ValuePreviews.shorten(named ? Objects.requireNonNull(run.detail()) : run.signal(), 200);
        }
        history.scopes.list(log);
    }

    @Override
    public void changed(StepContext step, Change change) {
        ExecutionRecorder recording = step.execution().attachment(ExecutionRecorder.class);
        StepRecord record = step.attachment(StepRecord.class);
        ScopeInstance scope = step.scopeInstance();
        synchronized (history) {
            Tracked tracked = track(scope);
            ModuleShape shape = shapeOf(Engine.of(scope), step.app().modules());
            long weight = recording == null ? new HeapEstimator().weigh(change) : recording.weigh(change);
            SecretPlaces mask = shape.mask().at(change.path());
            tracked.pending()
                    .add(recording == null || record == null ? null : recording.changed(record, change, mask, weight));
            ScopeLog.Author by = new ScopeLog.Author(
                    step.execution().signal(),
                    step.step(),
                    recording == null ? ExecutionRecord.NONE : recording.record.id);
            ScopeLog log = tracked.log();
            // A value that the execution could not afford may have been weighed before, as a prop.
            long charged =
                    recording != null && recording.record.incomplete ? new HeapEstimator().weigh(change) : weight;
            log.aboutToChange(scope.state());
            log.pending.add(log.point(history.nextId(), change, scope.draft().state(), shape, by, charged));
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
        if (scope.isRootOf(Scope.APPLICATION)) {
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
                // An instance may have been opened again already.
                if (log.instance() == null) {
                    history.scopes.ended(log);
                }
                history.changed();
            }
        }
    }
}
