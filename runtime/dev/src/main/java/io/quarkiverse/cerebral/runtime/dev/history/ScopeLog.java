package io.quarkiverse.cerebral.runtime.dev.history;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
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
        /** Of a keyed module. */
        INSTANCE,
        SESSION,
        PAGE,
        REQUEST
    }

    /** Who made a change. */
    public record Author(String name, @Nullable String step, long execution) {}

    public record Point(
            long id, ScopeLog log, Change change, Dict state, ModuleShape shape, Author by, long at, long weight) {
        /** Whether it changed the value at a path, which a write further up need not have done. */
        public boolean changed(Path path) {
            int depth = change.path().size();
            return change.path().startsWith(path)
                    || (path.startsWith(change.path())
                            && !Values.same(path.find(change.before(), depth), path.find(change.after(), depth)));
        }
    }

    public final long id;
    public final Scope scope;

    /** For an instance of a keyed module, its module and key; else null. */
    public final @Nullable Path place;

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
        this.place = null;
        this.kind = Kind.valueOf(scope.name());
        this.label = label;
        this.shape = this.baseShape = shape;
        this.base = this.last = instance.state();
        this.instance = new WeakReference<>(instance);
    }

    /** For an instance, which outlives the scopes in which a node holds it for a while. */
    ScopeLog(long id, Path place, ModuleShape shape) {
        this.id = id;
        this.scope = Scope.APPLICATION;
        this.place = place;
        this.kind = Kind.INSTANCE;
        this.label = place.last();
        this.shape = this.baseShape = shape;
        this.base = this.last = Dict.EMPTY;
        this.instance = new WeakReference<>(null);
    }

    /** An instance is loaded after its scope has opened, so what its first mutation began with is known only now. */
    void aboutToChange(Dict state) {
        last = points.isEmpty() && pending.isEmpty() && place != null ? state : last;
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

    /** A page may render a turn just before the history hears that it was kept, so pending points count too. */
    @Nullable
    Point lastChange(Path path, long after) {
        for (int i = pending.size() - 1; i >= 0; i--) {
            if (pending.get(i).id() > after && pending.get(i).changed(path)) {
                return pending.get(i);
            }
        }
        Point found = lastUpTo(Long.MAX_VALUE, point -> point.id() <= after || point.changed(path));
        return found != null && found.id() > after ? found : null;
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
