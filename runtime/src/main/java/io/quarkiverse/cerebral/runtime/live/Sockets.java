package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.runtime.engine.App;
import io.quarkiverse.cerebral.runtime.live.Link.Closing;
import io.quarkiverse.cerebral.runtime.scope.Apps;
import io.quarkiverse.cerebral.runtime.session.Visitor;
import io.quarkiverse.cerebral.runtime.web.CrossSite;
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

/** Decides which sockets are let in, and finds those that have fallen silent. */
@Singleton
public class Sockets {

    static final TypedKey<Peer> PEER = new TypedKey<>("cerebral.peer");

    private static final String HANDSHAKE = "cerebral.handshake";

    final LiveConfig config;
    final LivePages pages;
    private final Apps apps;
    private final CrossSite crossSite;
    private final Vertx vertx;
    private final long heartbeat;
    private final Set<Peer> all = ConcurrentHashMap.newKeySet();
    private final Set<Peer> unjoined = new LinkedHashSet<>();

    Sockets(LiveConfig config, LivePages pages, Apps apps, CrossSite crossSite, Vertx vertx) {
        this.config = config;
        this.pages = pages;
        this.apps = apps;
        this.crossSite = crossSite;
        this.vertx = vertx;
        this.heartbeat = vertx.setPeriodic(config.heartbeat().toMillis(), timer -> all.forEach(Peer::beat));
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
                .call(Visitor.of(app)::refresh)
                .map(client -> {
                    // A browser whose cookie is gone, or no longer valid, gets a new one with the answer.
                    Visitor.of(app).id();
                    Peer peer = new Peer(this, client, app);
                    upgrade.userData().put(PEER, peer);
                    Peer oldest = add(peer);
                    if (oldest != null) {
                        oldest.close(Closing.RETRY);
                    }
                    return HttpUpgradeCheck.CheckResult.permitUpgradeSync();
                })
                .onFailure()
                .recoverWithItem(failure -> {
                    app.close("its socket was refused");
                    return HttpUpgradeCheck.CheckResult.rejectUpgradeSync(
                            Problems.of(failure).status());
                });
    }

    /** Gives the socket that has to make room, if any. */
    private synchronized @Nullable Peer add(Peer peer) {
        all.add(peer);
        unjoined.add(peer);
        if (unjoined.size() <= config.maxWaitingPages()) {
            return null;
        }
        Peer oldest = unjoined.iterator().next();
        unjoined.remove(oldest);
        return oldest;
    }

    synchronized void joined(Peer peer) {
        unjoined.remove(peer);
    }

    synchronized void forget(Peer peer) {
        all.remove(peer);
        unjoined.remove(peer);
    }

    void stop(@Observes(notifyObserver = Reception.IF_EXISTS) ShutdownEvent event) {
        vertx.cancelTimer(heartbeat);
        all.forEach(peer -> peer.close(Closing.RETRY));
    }
}
