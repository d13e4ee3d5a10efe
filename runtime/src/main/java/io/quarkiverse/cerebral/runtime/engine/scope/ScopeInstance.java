package io.quarkiverse.cerebral.runtime.engine.scope;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.spi.ScopeStorage;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.watch.ComputedCache;
import io.quarkiverse.cerebral.runtime.watch.InstanceReads;
import io.quarkiverse.cerebral.runtime.watch.Layout;
import io.quarkiverse.cerebral.runtime.watch.WatchIndex;
import io.quarkiverse.cerebral.runtime.watch.Watcher;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One request's, one visitor's, one keyed instance's or the application's state on this node, with all that ends when it does. Thread-safe. */
public final class ScopeInstance {

    /** Up to so many closeables are kept in a list, which takes a quarter of the memory of a set. */
    private static final int MOST_LISTED = 12;

    private static final AtomicReferenceFieldUpdater<ScopeInstance, Dict> STATE =
            AtomicReferenceFieldUpdater.newUpdater(ScopeInstance.class, Dict.class, "state");

    final ScopeHost host;
    final Scope scope;
    final TurnQueue turns;
    final Draft draft;
    final @Nullable KeyedScope keyed;

    private volatile Dict state;
    private volatile @Nullable String closedBecause;
    private volatile @Nullable WatchIndex watchers;
    private volatile @Nullable ComputedCache cache;
    private volatile @Nullable LongConsumer admission;

    // Made on first use, since most scopes need none. Guarded by this.
    private @Nullable Set<TurnOwner> running;
    private @Nullable Map<Object, Object> locals;
    private @Nullable Collection<AutoCloseable> closeables;

    public ScopeInstance(ScopeHost host, Scope scope, Dict state, long size, @Nullable ScopeStorage backing) {
        this(host, scope, state, size, backing, null);
    }

    /** The scope of one instance of a keyed module. Its first state comes from the backing. */
    public ScopeInstance(ScopeHost host, ScopeStorage backing, KeyedScope keyed) {
        this(host, Scope.APPLICATION, Dict.EMPTY, 0, backing, keyed);
    }

    private ScopeInstance(
            ScopeHost host,
            Scope scope,
            Dict state,
            long size,
            @Nullable ScopeStorage backing,
            @Nullable KeyedScope keyed) {
        this.keyed = keyed;
        this.host = host;
        this.scope = scope;
        this.state = state;
        this.turns = new TurnQueue(this, backing);
        this.draft = new Draft(this, state, size);
        if (host.scopeListener != null) {
            host.scopeListener.scopeOpened(this);
        }
    }

    public Scope scope() {
        return scope;
    }

    /** Null unless it is an instance of a keyed module, whose {@link #scope} is the application's. */
    public @Nullable KeyedScope keyed() {
        return keyed;
    }

    /** Whether it has all the state of this scope that is not in an instance. */
    public boolean isRootOf(Scope other) {
        return scope == other && keyed == null;
    }

    /** Whether the state at a path is stored here. */
    public boolean owns(Layout modules, Path path) {
        return keyed == null
                ? modules.scopeOf(path) == scope && (scope != Scope.APPLICATION || !modules.isInKeyedModule(path))
                : path.size() > 1
                        && path.get(0).equals(keyed.module())
                        && path.get(1).equals(keyed.key());
    }

    /** Where the state of a module lies for code that runs here. */
    public Path place(Path module) {
        return keyed != null && !module.isRoot() && module.get(0).equals(keyed.module())
                ? InstanceReads.place(module, keyed.key())
                : module;
    }

    public ScopeHost host() {
        return host;
    }

    /** The scope as its turns see it. Only for the thread that holds it. */
    public Draft draft() {
        return draft;
    }

    /** Plays the turn now if the scope is free, and else after those that wait. For a task of the thread, outside any turn. */
    public void submit(EngineThread thread, Turn turn) {
        turns.submit(thread, turn);
    }

    /** The state after the last whole turn: the keys of this scope's modules, without computed values. */
    public Dict state() {
        return state;
    }

    /** Turns that run or wait. */
    public int queued() {
        return turns.pending();
    }

    /** Executions that wait for a turn or for a step. */
    public synchronized int running() {
        return running == null ? 0 : running.size();
    }

    public boolean isClosed() {
        return closedBecause != null;
    }

    /**
     * Shows a state to readers, and tells watchers, but not the scope's own reactions. For a {@link ScopeStorage}.
     *
     * @param changes what led to it; null if anything may have changed
     */
    public void publish(Dict published, @Nullable List<Change> changes) {
        STATE.set(this, published);
        if (watchers != null) {
            touch(
                    changes == null
                            ? List.of(Path.ROOT)
                            : changes.stream().map(Change::path).distinct().toList());
        }
    }

    /** Tells those who watch these paths. A request scope's watchers also hear of the instances that its app has joined. */
    public void touch(List<Path> paths) {
        WatchIndex index = watchers;
        if (index != null) {
            Set<Watcher> found = new LinkedHashSet<>();
            paths.forEach(path -> index.collect(path, found));
            found.forEach(watcher -> EngineThread.guarded(watcher::touched));
        }
    }

    /** Has the hook called with a session's size at the end of each turn that wrote. What it throws undoes the turn. */
    public void onWrite(LongConsumer hook) {
        admission = hook;
    }

    void admit(long size) {
        LongConsumer hook = admission;
        if (hook != null) {
            hook.accept(size);
        }
    }

    boolean isWatched() {
        return watchers != null;
    }

    /** Where to listen for whole turns. */
    public WatchIndex watchers() {
        WatchIndex index = watchers;
        if (index == null) {
            synchronized (this) {
                index = watchers;
                if (index == null) {
                    index = new WatchIndex();
                    watchers = index;
                }
            }
        }
        return index;
    }

    public ComputedCache cache() {
        ComputedCache known = cache;
        if (known == null) {
            // Two threads may each make one; the loser's results are only computed again.
            known = new ComputedCache(host.limits.computedResults());
            cache = known;
        }
        return known;
    }

    /** An object that belongs to this scope, made on first use. An {@link AutoCloseable} one is closed with the scope. */
    @SuppressWarnings("unchecked")
    public <T> T local(Object key, Supplier<T> initial) {
        T value;
        synchronized (this) {
            value = (T) (locals == null ? null : locals.get(key));
            if (value != null) {
                return value;
            }
            value = java.util.Objects.requireNonNull(initial.get(), "A local must not be null");
            if (locals == null) {
                locals = new HashMap<>(4);
            }
            locals.put(key, value);
        }
        if (value instanceof AutoCloseable closeable) {
            onClose(closeable);
        }
        return value;
    }

    /** The local, if it was made. */
    public synchronized <T> @Nullable T findLocal(Object key, Class<T> type) {
        return locals == null ? null : type.cast(locals.get(key));
    }

    /** Closes the thing when this scope ends; at once, if it has. */
    public void onClose(AutoCloseable closeable) {
        synchronized (this) {
            if (closedBecause == null) {
                if (closeables == null) {
                    closeables = new ArrayList<>(2);
                } else if (closeables instanceof List && closeables.size() == MOST_LISTED) {
                    closeables = new LinkedHashSet<>(closeables);
                }
                if (!closeables.contains(closeable)) {
                    closeables.add(closeable);
                }
                return;
            }
        }
        closeGuarded(closeable);
    }

    /** Takes back {@link #onClose}. */
    public synchronized void forget(AutoCloseable closeable) {
        if (closeables != null) {
            closeables.remove(closeable);
        }
    }

    public synchronized boolean enlist(TurnOwner run) {
        if (closedBecause != null) {
            return false;
        }
        if (running == null) {
            running = new LinkedHashSet<>(4);
        }
        if (running.add(run)) {
            host.running.increment();
        }
        return true;
    }

    public synchronized void dismiss(TurnOwner run) {
        if (running != null && running.remove(run)) {
            host.running.decrement();
        }
    }

    public synchronized List<TurnOwner> enlisted() {
        return running == null ? List.of() : List.copyOf(running);
    }

    public CancellationException ended() {
        return new CancellationException("It was cancelled because " + closedBecause + ".");
    }

    /** Cancels the scope's executions and closes its locals. Its state stays readable. The reason is like "its session ended". */
    public void close(String reason) {
        close(reason, false);
    }

    public void close(String reason, boolean warn) {
        List<AutoCloseable> open;
        synchronized (this) {
            if (closedBecause != null) {
                return;
            }
            closedBecause = reason;
            open = closeables == null ? List.of() : new ArrayList<>(closeables);
            closeables = null;
        }
        enlisted().forEach(run -> run.cancel(ended(), warn && run.isSent()));
        open.forEach(ScopeInstance::closeGuarded);
        if (host.scopeListener != null) {
            host.scopeListener.scopeClosed(this);
        }
    }

    private static void closeGuarded(AutoCloseable closeable) {
        try {
            closeable.close();
        } catch (Exception e) {
            EngineThread.report("Closing " + closeable.getClass().getName() + " with its scope failed", e);
        }
    }
}
