package io.quarkiverse.cerebral.runtime.live;

import io.quarkus.arc.Arc;
import io.quarkus.runtime.annotations.Recorder;
import io.vertx.core.Handler;
import io.vertx.ext.web.RoutingContext;

/** Makes the HTTP routes of live pages for the build: the client script and the handshake. */
@Recorder
public class LiveRecorder {

    public static final String SOCKET = "cerebral/live/socket";

    public Handler<RoutingContext> client() {
        return http -> Arc.container().instance(LivePages.class).get().serveClient(http);
    }

    public Handler<RoutingContext> handshake() {
        return SocketRegistry::note;
    }
}
