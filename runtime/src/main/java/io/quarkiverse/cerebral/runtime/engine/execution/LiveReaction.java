package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.model.ReactionModel;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.scope.EngineThread;
import io.quarkiverse.cerebral.runtime.engine.scope.LimitException;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import io.quarkiverse.cerebral.runtime.watch.Layout;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import io.quarkiverse.cerebral.runtime.watch.Reads;
import io.quarkiverse.cerebral.runtime.watch.WatchIndex;
import io.quarkiverse.cerebral.runtime.watch.Watcher;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One reaction in one scope, with what it last saw. */
final class LiveReaction extends Watcher implements Cerebral.ReactionHandle {

    /** What is seen of a tag that cannot be read, such as one whose path holds an absent value. */
    private static final Object UNREADABLE = new Object();

    final ReactionModel model;
    private final SignalModel body;
    private final ScopeInstance scope;

    /** Only a request scope belongs to one app. */
    private final @Nullable App owner;

    int order;
    boolean due;
    Reactions.@Nullable Cause cause;

    private final @Nullable Object[] seen;
    private @Nullable Reads reads;
    /** The stored paths of its own scope that it watches, if nothing but a change of modules can move them. */
    private Path @Nullable [] fixed;

    private @Nullable Layout fixedIn;
    private boolean forced;
    private volatile boolean destroyed;

    /** Whether a turn to check a wider scope's change is on its way. Null until one is watched. */
    private volatile @Nullable AtomicBoolean woken;

    LiveReaction(ReactionModel model, ScopeInstance scope, @Nullable App owner) {
        this.model = model;
        this.body = model.body();
        this.scope = scope;
        this.owner = owner;
        this.seen = new Object[model.watched().size()];
    }

    boolean isTracked() {
        return seen.length == 0;
    }

    /** Takes the state as it is for what was last seen, and says whether a declared value differed. */
    boolean look(App app) {
        if (fixed != null && fixedIn == app.modules()) {
            return lookAt(fixed);
        }
        Reader reader = reader(app);
        if (isTracked()) {
            if (reads != null) {
                follow(reader.repeat(reads), app);
            }
            return false;
        }
        Reads fresh = reader.track();
        boolean differs = false;
        for (int i = 0; i < seen.length; i++) {
            Object value;
            try {
                value = reader.value(model.watched().get(i));
            } catch (RuntimeException e) {
                // It counts as a new value; the reaction meets the failure itself if it reads the tag.
                value = UNREADABLE;
            }
            differs |= !Values.same(seen[i], value);
            seen[i] = value;
        }
        follow(fresh, app);
        fixedIn = app.modules();
        fixed = fixedPaths(reader, fixedIn);
        return differs;
    }

    private boolean lookAt(Path[] paths) {
        boolean differs = false;
        for (int i = 0; i < paths.length; i++) {
            Object value = paths[i].find(scope.draft().state());
            differs |= !Values.same(seen[i], value);
            seen[i] = value;
        }
        return differs;
    }

    private Path @Nullable [] fixedPaths(Reader reader, Layout layout) {
        Path[] paths = new Path[seen.length];
        for (int i = 0; i < paths.length; i++) {
            TagSpec tag = model.watched().get(i);
            if (!tag.isState() || tag.constant == null) {
                return null;
            }
            paths[i] = reader.pathOf(tag);
            if (layout.special(paths[i]) != null || !scope.owns(layout, paths[i])) {
                return null;
            }
        }
        return paths;
    }

    private Reader reader(App app) {
        return new Reader(new AppSource(app, scope), scope.scope(), scope.place(body.module()), Dict.EMPTY);
    }

    private void follow(Reads fresh, App app) {
        reads = fresh;
        listen(fresh);
        if (owner == null && fresh.touchesRoot(Scope.APPLICATION) && scope != app.engine.application()) {
            ReactionReach.check(model, fresh, app);
        }
        boolean wider = owner != null && (fresh.touches(Scope.SESSION) || fresh.touches(Scope.APPLICATION));
        if (wider && woken == null) {
            woken = new AtomicBoolean();
            scope.onClose(this::destroy);
        }
        // A wider scope may have moved on between the read and the listening.
        if (wider && !fresh.hasFailure() && !reader(app).seesAgain(fresh)) {
            touched();
        }
    }

    /** Fires, if something watched has a new value. */
    void check(App app) {
        due = false;
        Reactions.Cause earlier = cause;
        cause = null;
        boolean fire = !destroyed && (hasChanged(app) || forced);
        forced = false;
        if (!fire) {
            return;
        }
        Reactions.Cause now = new Reactions.Cause(body, earlier, earlier == null ? 1 : earlier.depth() + 1);
        if (now.depth() > scope.host().limits().reactionDepth()) {
            scope.draft()
                    .breakTurn(new LimitException(
                            LimitException.Limit.REACTION_DEPTH,
                            "Reactions keep setting each other off: " + now.circle()));
            return;
        }
        Run run = new Run(app, body, Dict.EMPTY, Trigger.REACTION, null);
        run.cause = now;
        run.tracking = isTracked();
        run.playWithin(scope);
        if (run.reads != null) {
            follow(run.reads, app);
        }
        if (app.engine.listener != null && reads != null) {
            app.engine.listener.watching(body, reads);
        }
    }

    private boolean hasChanged(App app) {
        if (!isTracked()) {
            return look(app);
        }
        Reader reader = reader(app);
        if (reads == null || !reader.seesAgain(reads)) {
            return true;
        }
        follow(reader.reads(), app);
        return false;
    }

    @Override
    protected WatchIndex index(Scope of) {
        // A wider scope's reaction hears of its own scope only: its index never learns of writes to another.
        return of == scope.scope() || owner == null
                ? Reactions.of(scope).index
                : owner.scope(of).watchers();
    }

    @Override
    protected WatchIndex instanceIndex() {
        return owner == null ? Reactions.of(scope).index : owner.request.watchers();
    }

    /** A wider scope changed. Writes to the reaction's own scope reach it through {@link Reactions#written}. */
    @Override
    public void touched() {
        AtomicBoolean flag = woken;
        if (flag == null || flag.compareAndSet(false, true)) {
            EngineThread.soon(
                    scope.host().carrier(), () -> Objects.requireNonNull(owner).wake(() -> wake(false)));
        }
    }

    private void wake(boolean force) {
        if (destroyed || scope.isClosed()) {
            return;
        }
        Objects.requireNonNull(owner).performSilently(body.name(), context -> {
            AtomicBoolean flag = woken;
            if (flag != null) {
                flag.set(false);
            }
            forced |= force;
            Reactions.of(scope).mark(this, ((StepContext) context).run.cause);
        });
    }

    @Override
    public void trigger() {
        wake(true);
    }

    void destroy() {
        destroyed = true;
        stop();
    }

    @Override
    public void close() {
        destroy();
        if (!scope.isClosed()) {
            Objects.requireNonNull(owner)
                    .performSilently(body.name(), context -> Reactions.of(scope).remove(this));
        }
    }
}
