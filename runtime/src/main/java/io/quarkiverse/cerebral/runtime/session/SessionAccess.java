package io.quarkiverse.cerebral.runtime.session;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.engine.scope.SessionSource;
import io.quarkiverse.cerebral.runtime.engine.spi.UnavailableException;
import io.quarkiverse.cerebral.runtime.keyed.Memberships;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Finds, refreshes and ends the session of one request or live page. It does nothing until it is asked. Thread-safe.
 */
public final class SessionAccess implements SessionSource {

    /** What a refresh gives when there is nothing to wait for. */
    public static final Uni<Void> NOTHING = Uni.createFrom().voidItem();

    private static final CompletableFuture<Void> DONE = CompletableFuture.completedFuture(null);

    private final Sessions sessions;
    private final StateStore store;
    private final boolean outsideHttp;
    final App app;

    private volatile @Nullable Session session;
    private volatile boolean used;
    private volatile @Nullable CompletableFuture<Void> ending;

    /** The moments up to which this visitor must see the writes of other nodes; zero before the first refresh. */
    private volatile long sessionSince;

    private volatile long applicationSince;

    // Guarded by this.
    private @Nullable VisitorRequest browser;
    private @Nullable SessionCookieState claim;
    private @Nullable SessionId id;
    private boolean answering;
    private boolean closing;
    private boolean closed;

    SessionAccess(Sessions sessions, @Nullable VisitorRequest browser, @Nullable SessionId known) {
        this.sessions = sessions;
        this.store = sessions.store;
        this.browser = browser;
        outsideHttp = browser == null;
        if (outsideHttp) {
            claim = SessionCookieState.of(known);
            id = known;
        }
        app = sessions.engine.newApp(this);
    }

    public static SessionAccess of(App app) {
        if (app.sessions() instanceof SessionAccess visitor) {
            return visitor;
        }
        throw new IllegalArgumentException("This app was not made by Sessions.");
    }

    /** Who is signed in, or empty. Where Quarkus authenticates only on demand, this demands it. */
    public synchronized Uni<String> user() {
        VisitorRequest known = browser;
        Uni<Void> asked = known == null ? null : known.authenticate();
        return (asked == null ? NOTHING : asked)
                .map(done -> Objects.requireNonNullElse(known == null ? null : known.user(), ""));
    }

    /** Catches up with other nodes, and goes on on the caller's context. If that fails, only reading fails. */
    public Uni<Void> refresh() {
        return refreshBefore(Scope.REQUEST);
    }

    /** As {@link #refresh}, when a turn on that scope comes next, which catches up by itself. */
    public Uni<Void> refreshBefore(Scope next) {
        if (!sessions.needsRefresh()) {
            return NOTHING;
        }
        Uni<Void> user;
        synchronized (this) {
            user = sessions.hasModules && browser != null && claim == null ? browser.authenticate() : null;
        }
        return user == null ? catchUpHere(next) : user.chain(() -> catchUpHere(next));
    }

    private Uni<Void> catchUpHere(Scope next) {
        CompletableFuture<Void> work = catchUp(next);
        if (work.isDone()) {
            return NOTHING;
        }
        Context context = Vertx.currentContext();
        return Uni.createFrom()
                .completionStage(work.copy())
                .emitOn(context == null ? Runnable::run : task -> context.runOnContext(now -> task.run()));
    }

    private CompletableFuture<Void> catchUp(Scope next) {
        if (!store.isShared()) {
            return sessions.hasModules ? catchUpSession(false) : DONE;
        }
        long now = LogicalClock.now();
        // The scope of the coming turn keeps its earlier moment: a page may be rendered before that turn.
        applicationSince = next == Scope.APPLICATION ? Math.max(applicationSince, LogicalClock.START) : now;
        sessionSince = next == Scope.SESSION ? Math.max(sessionSince, LogicalClock.START) : now;
        RemoteScope application = store.application();
        Memberships joined = app.attachment(Memberships.class);
        return CompletableFuture.allOf(
                joined == null ? DONE : joined.refresh(),
                application == null || next == Scope.APPLICATION ? DONE : application.refresh(),
                sessions.hasModules ? catchUpSession(next == Scope.SESSION) : DONE);
    }

    private CompletableFuture<Void> catchUpSession(boolean turnFollows) {
        SessionCookieState known;
        try {
            known = claim();
        } catch (UnavailableException noKeyYet) {
            return DONE;
        }
        return known.settled().thenCompose(failure -> {
            Session found = failure == null ? openIfStored() : null;
            RemoteScope remote = found == null ? null : found.remote();
            if (remote == null || (turnFollows && found != null && found.isCertain())) {
                return DONE;
            }
            return remote.refresh().thenCompose(done -> reopenIfGone());
        });
    }

    private synchronized @Nullable Session openIfStored() {
        return session != null || id == null || !store.mayHave(id) ? session : open();
    }

    /** This node's copy was of a session that has ended since. A request starts anew; a page is closed. */
    private synchronized CompletableFuture<Void> reopenIfGone() {
        Session gone = session;
        if (gone == null || !gone.scope().isClosed() || browser == null) {
            return DONE;
        }
        store.release(gone);
        session = null;
        return Objects.requireNonNull(open().remote()).refresh();
    }

    @Override
    public ScopeInstance session() {
        Session known = session;
        if (known == null || !used) {
            known = use();
        }
        return known.scope();
    }

    /** The session, if this visitor has touched one. */
    @Override
    public @Nullable ScopeInstance peek() {
        Session known = session;
        return known == null ? null : known.scope();
    }

    private synchronized Session use() {
        claim().check();
        watchAnswer();
        used = true;
        return session != null ? session : open();
    }

    private synchronized Session open() {
        Session opened;
        if (id == null && outsideHttp) {
            opened = new PrivateSession(sessions.engine.newSession());
        } else {
            boolean cameBack = id != null;
            id = cameBack ? id : claim().newId(sessions.signer());
            opened = store.open(Objects.requireNonNull(id), cameBack);
        }
        session = opened;
        if (closed) {
            letGo(opened);
        } else if (!closing) {
            closing = true;
            app.request().onClose(this::close);
        }
        return opened;
    }

    private synchronized SessionCookieState claim() {
        if (claim == null) {
            claim = SessionCookieState.read(Objects.requireNonNull(browser), sessions.signer(), store);
            id = claim.id();
            if (claim.isNewUser()) {
                watchAnswer();
            }
        }
        return claim;
    }

    @Override
    public void check(Scope scope) {
        if (!store.isShared()) {
            return;
        }
        boolean own = scope == Scope.SESSION;
        // A scheduled job, say, catches up at its first read; code without any request context, at each.
        boolean due = applicationSince == 0 || (outsideHttp && app.request().isClosed());
        if (due && sessions.engine.carrier().mayBlock()) {
            catchUp(Scope.REQUEST).join();
        }
        RemoteScope remote = own ? use().remote() : store.application();
        if (remote != null) {
            remote.check(Math.max(own ? sessionSince : applicationSince, LogicalClock.START));
        }
    }

    @Override
    public CompletableFuture<Void> end() {
        Session old;
        SessionId ended;
        synchronized (this) {
            claim();
            old = session;
            ended = id;
            session = null;
            watchAnswer();
            // Where no cookie can be sent, the next session has to go by the same id.
            if (browser != null && browser.isListening()) {
                id = null;
                claim().end();
            }
            if (closed) {
                old = null;
            }
        }
        CompletableFuture<Void> gone = ended == null ? Objects.requireNonNullElse(ending, DONE) : store.end(ended);
        ending = gone;
        if (old != null) {
            letGo(old);
        }
        return gone;
    }

    /** What {@link #end} gave last, or null. */
    @Nullable
    CompletableFuture<Void> ending() {
        return ending;
    }

    /** The session's key. A browser that lacks the cookie gets it now. */
    public synchronized String id() {
        Session known = use();
        if (browser != null && browser.isListening()) {
            claim().send(browser, known.id(), sessions.signer());
        }
        return known.id().key();
    }

    /** The session's key, if the browser has its cookie. */
    public synchronized @Nullable String knownId() {
        SessionId sent = claim().id();
        return sent == null ? null : sent.key();
    }

    /**
     * Keeps the session alive and up to date until the app closes, and forgets the request.
     *
     * @param onEnd runs if the session ends first: once, on any thread, perhaps inside a turn
     */
    public void hold(Runnable onEnd) {
        Session held;
        synchronized (this) {
            id();
            held = use();
            if (browser != null && browser.isListening()) {
                browser.markPrivate();
            }
            browser = null;
        }
        AutoCloseable ended = () -> {
            if (!app.request().isClosed()) {
                onEnd.run();
            }
        };
        held.pageOpened();
        sessions.pages.increment();
        held.scope().onClose(ended);
        app.request().onClose(() -> {
            held.scope().forget(ended);
            held.pageClosed();
            sessions.pages.decrement();
        });
    }

    private synchronized void watchAnswer() {
        if (!answering && browser != null && browser.isListening()) {
            answering = true;
            browser.beforeAnswer(this::answer);
        }
    }

    private synchronized void answer() {
        if (browser == null) {
            return;
        }
        browser.markPrivate();
        CompletableFuture<Void> gone = ending;
        if (gone != null && gone.isCompletedExceptionally()) {
            // The visitor needs the cookie to try again.
            return;
        }
        Session known = session;
        try {
            if (known != null && (known.isBusy() || known.isStored())) {
                claim().send(browser, known.id(), sessions.signer());
            } else {
                claim().settle(browser, sessions.signer());
            }
        } catch (UnavailableException noKeyYet) {
            // The store was never reached, so the session holds nothing to come back to.
        }
    }

    private void close() {
        Session known;
        synchronized (this) {
            closed = true;
            known = session;
        }
        if (known != null) {
            letGo(known);
        }
    }

    private void letGo(Session known) {
        if (known instanceof PrivateSession) {
            known.scope().close("its app ended");
        } else {
            store.release(known);
        }
    }
}
