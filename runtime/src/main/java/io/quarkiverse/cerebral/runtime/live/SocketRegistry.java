package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.live.PageConnection.CloseCode;
import io.quarkiverse.cerebral.runtime.scope.Apps;
import io.quarkiverse.cerebral.runtime.session.SessionAccess;
import io.quarkiverse.cerebral.runtime.web.CrossSiteCheck;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.websockets.next.HttpUpgradeCheck;
import io.quarkus.websockets.next.UserData.TypedKey;
import io.smallrye.common.vertx.ContextLocals;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.Reception;
import jakarta.inject.Singleton;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps the live sockets of this node: decides which are let in, and closes those that have fallen silent. */
@Singleton
public class SocketRegistry {

    static final TypedKey<SocketConnection> CONNECTION = new TypedKey<>("cerebral.connection");

    private static final int SWITCHING_PROTOCOLS = 101;
    private static final String HANDSHAKE = "cerebral.handshake";

    final LiveConfig config;
    final LivePages pages;
    private final Apps apps;
    private final CrossSiteCheck crossSite;
    private final Vertx vertx;
    private final long heartbeat;
    private final Set<SocketConnection> all = ConcurrentHashMap.newKeySet();
    private final Set<SocketConnection> unjoined = new LinkedHashSet<>();

    SocketRegistry(LiveConfig config, LivePages pages, Apps apps, CrossSiteCheck crossSite, Vertx vertx) {
        this.config = config;
        this.pages = pages;
        this.apps = apps;
        this.crossSite = crossSite;
        this.vertx = vertx;
        this.heartbeat = vertx.setPeriodic(config.heartbeat().toMillis(), timer -> all.forEach(SocketConnection::beat));
    }

    /** An upgrade check is not given the routing context, which Quarkus Security needs, so a route before it notes that. */
    static void note(RoutingContext http) {
        ContextLocals.put(HANDSHAKE, http);
        http.next();
    }

    Uni<HttpUpgradeCheck.CheckResult> admit(HttpUpgradeCheck.HttpUpgradeContext upgrade) {
        RoutingContext http = ContextLocals.<RoutingContext>get(HANDSHAKE).orElse(null);
        if (http == null || crossSite.refuses(http.request())) {
            return HttpUpgradeCheck.CheckResult.rejectUpgrade(403);
        }
        App app = apps.newApp(http);
        return pages.clientOf(http, app)
                .call(SessionAccess.of(app)::refresh)
                .map(client -> {
                    // A browser whose cookie is gone, or no longer valid, gets a new one with the answer.
                    SessionAccess.of(app).id();
                    SocketConnection socket = new SocketConnection(this, client, app);
                    upgrade.userData().put(CONNECTION, socket);
                    // A later check may refuse the upgrade, or it may fail, and then no callback is called.
                    http.addEndHandler(ended -> {
                        if (ended.failed() || http.response().getStatusCode() != SWITCHING_PROTOCOLS) {
                            socket.lost(false);
                        }
                    });
                    SocketConnection oldest = add(socket);
                    if (oldest != null) {
                        oldest.close(CloseCode.RETRY);
                    }
                    return HttpUpgradeCheck.CheckResult.permitUpgradeSync();
                })
                .onFailure()
                .recoverWithItem(failure -> {
                    app.close("its socket was refused");
                    return HttpUpgradeCheck.CheckResult.rejectUpgradeSync(
                            PageFailures.of(failure).status());
                });
    }

    /** Gives the socket that has to make room, if any. */
    private synchronized @Nullable SocketConnection add(SocketConnection socket) {
        all.add(socket);
        unjoined.add(socket);
        if (unjoined.size() <= config.maxWaitingPages()) {
            return null;
        }
        SocketConnection oldest = unjoined.iterator().next();
        unjoined.remove(oldest);
        return oldest;
    }

    synchronized void joined(SocketConnection socket) {
        unjoined.remove(socket);
    }

    synchronized void forget(SocketConnection socket) {
        all.remove(socket);
        unjoined.remove(socket);
    }

    void stop(@Observes(notifyObserver = Reception.IF_EXISTS) ShutdownEvent event) {
        vertx.cancelTimer(heartbeat);
        all.forEach(socket -> socket.close(CloseCode.RETRY));
    }
}
