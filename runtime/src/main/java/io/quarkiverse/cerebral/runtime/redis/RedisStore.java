package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.spi.ScopeStorage;
import io.quarkiverse.cerebral.runtime.keyed.KeyedModules;
import io.quarkiverse.cerebral.runtime.session.OneTimeValues;
import io.quarkiverse.cerebral.runtime.session.RemoteScope;
import io.quarkiverse.cerebral.runtime.session.Session;
import io.quarkiverse.cerebral.runtime.session.SessionId;
import io.quarkiverse.cerebral.runtime.session.SessionLimits;
import io.quarkiverse.cerebral.runtime.session.StateStore;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.redis.client.RedisOptions;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Keeps session and application state in Redis, so that several nodes share it. {@link ScopeReplica} tells how. */
public final class RedisStore implements StateStore {

    private record Started(
            Engine engine,
            StateUpgrader sessions,
            SessionCache cache,
            SessionRemover remover,
            ApplicationReplica application) {}

    private final LocalNode node;
    private final SharedSecret secret;
    private final SessionLimits limits;
    private final RedisSessionQuota quota;
    private final long timeoutMillis;
    private volatile @Nullable Started started;
    private volatile @Nullable RemoteScope application;

    // Confined to the node's event loop.

    private long poller = -1;
    private long secretChecker = -1;

    RedisStore(Vertx vertx, RedisOptions options, RedisSettings settings, SessionLimits limits) {
        this.limits = limits;
        timeoutMillis = settings.timeout().toMillis();
        node = new LocalNode(vertx, options, settings, this::connected);
        secret = new SharedSecret(
                node, () -> node.subscriptions.subscribe(node.keys.channel(), this::heard, this::subscribed));
        quota = new RedisSessionQuota(node, limits, id -> {
            var unused = remover().end(id, "its session had to make room for another");
        });
    }

    /** Has the engine keep its application scope here. */
    void back(EngineBuilder engine) {
        engine.applicationBacking(new ScopeStorage() {
            @Override
            public Uni<Dict> begin() {
                return started().application.begin();
            }

            @Override
            public Uni<Void> commit(List<Change> changes, Dict state) {
                return started().application.commit(changes, state);
            }
        });
    }

    /** Waits for one attempt to reach Redis, and starts either way. */
    @Override
    public void start(Engine engine) {
        ApplicationReplica replica = new ApplicationReplica(node, engine);
        SessionCache cache = new SessionCache(limits, Session.heapEstimate(engine));
        started = new Started(
                engine,
                StateUpgrader.of(engine, Scope.SESSION),
                cache,
                new SessionRemover(node, cache, quota),
                replica);
        RemoteScope remote = engine.initialState(Scope.APPLICATION).isEmpty() ? null : replica;
        application = remote;
        KeyedModules keyed = KeyedModules.of(engine);
        if (keyed != null) {
            keyed.useStore(new RedisInstanceStore(node, engine, keyed));
        }
        CompletableFuture<Void> tried = new CompletableFuture<>();
        node.execute(() -> {
            node.connection.start();
            secret.check().onComplete(over -> tried.complete(null));
            secretChecker = node.vertx.setPeriodic(SharedSecret.CHECK_MILLIS, id -> secret.check());
            poller = node.vertx.setPeriodic(Math.min(node.pollMillis, limits.renewalMillis()), id -> poll());
        });
        if (!Context.isOnEventLoopThread()) {
            (remote == null ? tried : tried.thenCompose(over -> remote.refresh())).join();
        }
    }

    private Started started() {
        return Objects.requireNonNull(started, "The Redis store has not started");
    }

    @Override
    public boolean isShared() {
        return true;
    }

    @Override
    public @Nullable RemoteScope application() {
        return application;
    }

    @Override
    public boolean mayHave(SessionId id) {
        return true;
    }

    @Override
    public Session open(SessionId id, boolean cameBack) {
        Started parts = started();
        RedisSession session = parts.cache.open(
                id, missing -> new RedisSession(missing, node, parts.engine, parts.sessions, quota, parts.cache));
        if (cameBack) {
            session.cameBack = true;
        } else {
            session.remote().assumeEmpty();
        }
        return session;
    }

    @Override
    public void release(Session session) {
        started().cache.release((RedisSession) session);
    }

    @Override
    public CompletableFuture<Void> end(SessionId id) {
        return remover().end(id, "its session ended");
    }

    @Override
    public CompletableFuture<Void> signIn(SessionId anonymous, SessionId user) {
        return remover().signIn(anonymous, user);
    }

    private SessionRemover remover() {
        return started().remover;
    }

    Uni<RedisHealth> health() {
        return RedisHealth.probe(node);
    }

    @Override
    public List<Session> resident() {
        return List.copyOf(started().cache.all());
    }

    @Override
    public int residentCount() {
        return started().cache.size();
    }

    @Override
    public String secret() {
        return secret.get();
    }

    @Override
    public OneTimeValues oneTimeValues() {
        return new RedisOneTimeValues(node);
    }

    @Override
    public void close() {
        Started parts = started;
        if (parts == null) {
            return;
        }
        parts.cache.all().forEach(session -> parts.cache.drop(session, "the application stopped"));
        CompletableFuture<Void> closed = new CompletableFuture<>();
        node.execute(() -> {
            node.vertx.cancelTimer(poller);
            node.vertx.cancelTimer(secretChecker);
            node.connection.close().onComplete(over -> closed.complete(null));
        });
        if (!Context.isOnEventLoopThread()) {
            closed.completeOnTimeout(null, 2 * timeoutMillis, TimeUnit.MILLISECONDS)
                    .join();
        }
    }

    private void heard(String message) {
        String subject = node.subjectOf(message);
        if (subject == null) {
            return;
        }
        if (message.charAt(0) == LocalNode.SECRET_MISSING) {
            secret.check();
        } else if (message.charAt(0) == LocalNode.END) {
            remover().dropCopy(SessionId.fromKey(subject), "its session ended");
        } else if (message.charAt(0) == LocalNode.TURN && subject.isEmpty()) {
            started().application.heard();
        } else if (message.charAt(0) == LocalNode.TURN) {
            RedisSession session = started().cache.find(SessionId.fromKey(subject));
            if (session != null) {
                session.remote().heard();
            }
        }
    }

    private void connected() {
        secret.check();
        remover().retry();
        catchUp();
    }

    private void subscribed() {
        node.mayHaveMissedMessages();
        catchUp();
    }

    private void poll() {
        remover().retry();
        catchUp();
        started().cache.sweep();
    }

    /** Reading a session also keeps it alive. */
    private void catchUp() {
        if (application != null) {
            started().application.heard();
        }
        for (RedisSession session : started().cache.all()) {
            if (session.pages() > 0) {
                session.remote().heard();
            }
        }
    }
}
