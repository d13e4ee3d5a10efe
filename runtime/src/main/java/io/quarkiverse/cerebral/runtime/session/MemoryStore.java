package io.quarkiverse.cerebral.runtime.session;

import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.engine.spi.UnavailableException;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkus.arc.impl.LazyValue;
import io.smallrye.mutiny.subscription.Cancellable;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps sessions on this node's heap. One that was never written is here only while it is in use, so that requests
 * which come together share it. Scopes are closed outside the lock, since closing one calls back into pages and
 * listeners.
 */
@Singleton
public final class MemoryStore implements StateStore {

    private static final String EVICTED = "its session had to make room for another";
    private static final String EXPIRED = "its session expired";

    /** Static, so that cookies stay valid over a live reload. */
    private static final LazyValue<String> SECRET = new LazyValue<>(() -> Signer.randomId() + Signer.randomId());

    private static final class Kept extends Session {
        final ScopeInstance scope;
        volatile boolean written;

        // Guarded by the store.
        int users;
        long bytes;
        boolean cameBack;

        Kept(SessionId id, ScopeInstance scope) {
            super(id);
            this.scope = scope;
        }

        @Override
        public ScopeInstance scope() {
            return scope;
        }

        @Override
        protected boolean isStored() {
            return written;
        }
    }

    private final SessionLimits limits;
    private final LongSupplier clock;
    private final Map<SessionId, Kept> sessions = new HashMap<>();
    private final SessionEvictionPolicy<Kept> eviction;
    private final MemoryOneTimeValues oneTimeValues;
    private LongUnaryOperator heap = LongUnaryOperator.identity();
    private @Nullable Engine engine;
    private @Nullable Cancellable sweeper;
    private boolean closed;

    @Inject
    MemoryStore(SessionConfig config) {
        this(SessionLimits.of(config), System::currentTimeMillis);
    }

    public MemoryStore(SessionLimits limits, LongSupplier clock) {
        this.limits = limits;
        this.clock = clock;
        eviction = new SessionEvictionPolicy<>(limits.maxCount(), limits.maxBytes(), limits.activeMillis());
        oneTimeValues = new MemoryOneTimeValues(Runtime.getRuntime().maxMemory() / 16, clock);
    }

    @Override
    public synchronized void start(Engine started) {
        engine = started;
        heap = Session.heapEstimate(started);
        sweepLater();
    }

    @Override
    public boolean isShared() {
        return false;
    }

    @Override
    public @Nullable RemoteScope application() {
        return null;
    }

    @Override
    public synchronized boolean mayHave(SessionId id) {
        return sessions.containsKey(id);
    }

    @Override
    public Session open(SessionId id, boolean cameBack) {
        Kept expired = null;
        Kept session;
        synchronized (this) {
            long now = clock.getAsLong();
            session = sessions.get(id);
            if (session != null && session.users == 0 && now - session.lastSeen() >= limits.idleMillis()) {
                expired = session;
                remove(expired);
                session = null;
            }
            if (session == null) {
                session = add(id, engine().newSession());
            }
            session.users++;
            session.cameBack |= cameBack;
            seen(session, now);
        }
        if (expired != null) {
            expired.scope.close(EXPIRED);
        }
        return session;
    }

    @Override
    public void release(Session released) {
        Kept session = (Kept) released;
        boolean unused;
        synchronized (this) {
            if (--session.users > 0 || !holds(session)) {
                return;
            }
            if (session.bytes > 0) {
                seen(session, clock.getAsLong());
                return;
            }
            unused = !session.isBusy();
            if (unused) {
                remove(session);
            }
        }
        if (unused) {
            session.scope.close("nothing was written to its session");
            return;
        }
        try {
            // What still runs must count against the limits, or waiting executions could fill the heap.
            makeRoom(session, 0);
        } catch (UnavailableException full) {
            end(session.id(), "there is no room for its session");
        }
    }

    @Override
    public CompletableFuture<Void> end(SessionId id) {
        end(id, "its session ended");
        return CompletableFuture.completedFuture(null);
    }

    private @Nullable Kept end(SessionId id, String reason) {
        Kept session;
        synchronized (this) {
            session = sessions.get(id);
            if (session == null) {
                return null;
            }
            remove(session);
        }
        session.scope.close(reason);
        return session;
    }

    @Override
    public CompletableFuture<Void> signIn(SessionId anonymous, SessionId user) {
        Kept old;
        Kept empty = null;
        synchronized (this) {
            old = sessions.get(anonymous);
            Kept own = sessions.get(user);
            if (old != null) {
                remove(old);
            }
            if (old != null && old.written && (own == null || !own.written)) {
                empty = own;
                if (empty != null) {
                    remove(empty);
                }
                // A new scope, so that whoever still holds the old one sees nothing of the user.
                adopt(user, old.scope.state());
            }
        }
        for (Kept gone : new Kept[] {old, empty}) {
            if (gone != null) {
                gone.scope.close("its visitor signed in");
            }
        }
        return CompletableFuture.completedFuture(null);
    }

    /** Stores a state under an id that has none. */
    synchronized Session adopt(SessionId id, Dict state) {
        Kept session = add(id, engine().newSession(state, null));
        session.written = true;
        session.cameBack = true;
        session.bytes = heap.applyAsLong(Values.weight(state));
        seen(session, clock.getAsLong());
        return session;
    }

    @Override
    public synchronized List<Session> resident() {
        return List.copyOf(sessions.values());
    }

    @Override
    public synchronized int residentCount() {
        return sessions.size();
    }

    @Override
    public String secret() {
        return SECRET.get();
    }

    @Override
    public OneTimeValues oneTimeValues() {
        return oneTimeValues;
    }

    @Override
    public void close() {
        List<Kept> all;
        synchronized (this) {
            closed = true;
            if (sweeper != null) {
                sweeper.cancel();
            }
            all = List.copyOf(sessions.values());
            all.forEach(this::remove);
        }
        all.forEach(session -> session.scope.close("the application stopped"));
    }

    private Engine engine() {
        return Objects.requireNonNull(engine);
    }

    private Kept add(SessionId id, ScopeInstance scope) {
        Kept session = new Kept(id, scope);
        scope.onWrite(size -> {
            makeRoom(session, size);
            session.written = true;
        });
        sessions.put(id, session);
        return session;
    }

    private boolean holds(Kept session) {
        return session.equals(sessions.get(session.id()));
    }

    private void remove(Kept session) {
        sessions.remove(session.id());
        eviction.remove(session);
    }

    private void seen(Kept session, long now) {
        session.seenAt(now);
        if (session.bytes > 0) {
            eviction.seen(session, session.cameBack || session.pages() > 0, session.bytes, now);
        }
    }

    /** Counts the session at that size of state, pushing others out if need be, or throws. */
    private void makeRoom(Kept session, long size) {
        List<Kept> evicted = new ArrayList<>(0);
        try {
            synchronized (this) {
                if (!holds(session)) {
                    throw new UnavailableException("The session has ended.", null);
                }
                long bytes = heap.applyAsLong(size);
                if (bytes == session.bytes) {
                    return;
                }
                long now = clock.getAsLong();
                int more = session.bytes == 0 ? 1 : 0;
                while (bytes > session.bytes && !eviction.hasRoom(more, bytes - session.bytes)) {
                    Kept victim = eviction.nextToGo(now);
                    if (victim == null || victim.equals(session)) {
                        throw eviction.size() + more > limits.maxCount() ? limits.tooMany() : limits.tooLarge();
                    }
                    remove(victim);
                    evicted.add(victim);
                }
                session.bytes = bytes;
                // Only a visitor keeps a session alive, not what runs in it.
                if (session.users > 0 || more > 0) {
                    seen(session, now);
                } else {
                    eviction.resize(session, bytes);
                }
            }
        } finally {
            evicted.forEach(victim -> victim.scope.close(EVICTED));
        }
    }

    private synchronized void sweepLater() {
        if (!closed) {
            sweeper = engine().scheduler().schedule(Duration.ofMillis(limits.renewalMillis()), () -> {
                sweepLater();
                sweep();
            });
        }
    }

    private void sweep() {
        List<Kept> expired = new ArrayList<>();
        synchronized (this) {
            long now = clock.getAsLong();
            for (Kept session : sessions.values()) {
                if (session.users > 0) {
                    seen(session, now);
                } else if (now - session.lastSeen() >= limits.idleMillis()) {
                    expired.add(session);
                }
            }
            expired.forEach(this::remove);
        }
        expired.forEach(session -> session.scope.close(EXPIRED));
        oneTimeValues.trim();
    }
}
