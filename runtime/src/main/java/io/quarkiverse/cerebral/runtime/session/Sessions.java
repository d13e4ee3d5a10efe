package io.quarkiverse.cerebral.runtime.session;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.scope.AppFactory;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Makes apps that can reach their visitor's session. Thread-safe. */
@Singleton
public final class Sessions implements AppFactory {

    private static final int SHORTEST_SECRET = 32;

    final Engine engine;
    final StateStore store;
    final boolean hasModules;
    final LongAdder pages = new LongAdder();
    private final Signer signer;
    private final Function<RoutingContext, VisitorRequest> browsers;

    @Inject
    Sessions(
            Engine engine,
            StateStore store,
            SessionConfig config,
            @ConfigProperty(name = "quarkus.http.root-path", defaultValue = "/") String rootPath) {
        this(engine, store, config.secret(), browsers(config.cookie(), rootPath));
    }

    public Sessions(
            Engine engine,
            StateStore store,
            Optional<String> secret,
            Function<RoutingContext, VisitorRequest> browsers) {
        if (secret.isPresent() && secret.get().length() < SHORTEST_SECRET) {
            throw new ConfigurationException(
                    "quarkus.cerebral.session.secret must have at least " + SHORTEST_SECRET + " characters");
        }
        this.engine = engine;
        this.store = store;
        this.browsers = browsers;
        hasModules = !engine.initialState(Scope.SESSION).isEmpty();
        signer = new Signer(secret.isPresent() ? secret::get : store::secret);
        store.start(engine);
    }

    private static Function<RoutingContext, VisitorRequest> browsers(SessionConfig.Cookie cookie, String rootPath) {
        String path = HttpVisitorRequest.cookiePath(cookie, rootPath);
        return http -> new HttpVisitorRequest(http, cookie, path);
    }

    @Override
    public App newApp(@Nullable RoutingContext http) {
        return new SessionAccess(this, http == null ? null : browsers.apply(http), null).app;
    }

    public App appFor(VisitorRequest browser) {
        return new SessionAccess(this, browser, null).app;
    }

    /** An app on some visitor's session, for the debugger. */
    public App appOf(Session session) {
        return new SessionAccess(this, null, session.id()).app;
    }

    /** Brings a session back after a live reload. Not for a shared store, which has lost none. */
    public Session adopt(SessionId id, Dict state) {
        return ((MemoryStore) store).adopt(id, state);
    }

    boolean needsRefresh() {
        return hasModules || store.application() != null || (store.isShared() && engine.keyed() != null);
    }

    public Signer signer() {
        return signer;
    }

    public OneTimeValues oneTimeValues() {
        return store.oneTimeValues();
    }

    /** Whether other nodes share the state. */
    public boolean isShared() {
        return store.isShared();
    }

    /** The sessions that this node holds. */
    public List<Session> resident() {
        return store.resident();
    }

    public int residentCount() {
        return store.residentCount();
    }

    /** The live pages on this node. */
    public long pages() {
        return pages.sum();
    }

    @PreDestroy
    public void close() {
        store.close();
    }
}
