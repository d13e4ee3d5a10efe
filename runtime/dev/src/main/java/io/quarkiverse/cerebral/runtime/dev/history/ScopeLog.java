package io.quarkiverse.cerebral.runtime.dev.history;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One scope's mutations, each with the state after it. It outlives its scope. Guarded by the {@link History}. */
public final class ScopeLog {

    public enum Kind {
        APPLICATION,
        SESSION,
        PAGE,
        REQUEST
    }

    /** Who made a change. */
    public record Author(String name, @Nullable String step, long execution) {}

    public record Point(
            long id, ScopeLog log, Change change, Dict state, ModuleShape shape, Author by, long at, long weight) {}

    public final long id;
    public final Scope scope;
    public final long openedAt = System.currentTimeMillis();
    public final Deque<Point> points = new ArrayDeque<>(2);

    /** Of turns that are not yet kept. */
    final List<Point> pending = new ArrayList<>(0);

    public Kind kind;
    public String label;
    public ModuleShape shape;

    /** The state before the first kept point, and the shape that it had. */
    public Dict base;

    public ModuleShape baseShape;
    public long forgotten;

    /** When it was last used and last changed, on the history's counter. */
    public long used;

    public long changed;

    /** Whether it took a value that the history must not keep alive. */
    boolean oversized;

    /** The visitor's session, for a request or page. */
    public @Nullable ScopeLog session;

    // Weak, so that neither a scope that nobody closes nor an old class loader is kept alive from here.
    private WeakReference<ScopeInstance> instance;
    private @Nullable WeakReference<App> app;
    private Dict last;

    ScopeLog(long id, ScopeInstance instance, ModuleShape shape, String label) {
        this.id = id;
        this.scope = instance.scope();
        this.kind = Kind.valueOf(scope.name());
        this.label = label;
        this.shape = this.baseShape = shape;
        this.base = this.last = instance.state();
        this.instance = new WeakReference<>(instance);
    }

    /** Null once it has ended. */
    public @Nullable ScopeInstance instance() {
        ScopeInstance live = instance.get();
        return live == null || live.isClosed() ? null : live;
    }

    /** The app of a request or page that has not ended. */
    public @Nullable App app() {
        return app == null || instance() == null ? null : app.get();
    }

    void belongTo(App owner) {
        if (app == null) {
            app = new WeakReference<>(owner);
        }
    }

    /** Goes on with the scope that took this one's place in a live reload. */
    void resume(ScopeInstance successor, ModuleShape now) {
        instance = new WeakReference<>(successor);
        shape = now;
        pending.clear();
    }

    void close() {
        last = oversized && scope == Scope.REQUEST ? Dict.EMPTY : state();
        instance.clear();
    }

    public Dict state() {
        ScopeInstance live = instance.get();
        return live == null ? last : live.state();
    }

    Point point(long pointId, Change change, Dict after, ModuleShape then, Author by, long weight) {
        return new Point(pointId, this, change, after, then, by, System.currentTimeMillis(), weight);
    }

    void add(Point point) {
        if (points.isEmpty()) {
            base = last;
        }
        points.add(point);
        last = point.state();
        changed = used = point.id();
    }

    void forgetOldest() {
        Point oldest = points.remove();
        base = oldest.state();
        baseShape = oldest.shape();
        forgotten++;
    }

    /** The last point up to an id; null if the state then was {@link #base}. */
    public @Nullable Point pointAt(long pointId) {
        return lastUpTo(pointId, point -> true);
    }

    public @Nullable Point lastUpTo(long pointId, Predicate<Point> wanted) {
        for (Iterator<Point> older = points.descendingIterator(); older.hasNext(); ) {
            Point point = older.next();
            if (point.id() <= pointId && wanted.test(point)) {
                return point;
            }
        }
        return null;
    }
}
