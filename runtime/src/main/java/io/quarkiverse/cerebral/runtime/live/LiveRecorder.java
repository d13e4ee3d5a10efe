package io.quarkiverse.cerebral.runtime.live;

import io.quarkus.arc.Arc;
import io.quarkus.runtime.annotations.Recorder;
import io.vertx.core.Handler;
import io.vertx.ext.web.RoutingContext;

/** The HTTP routes of live pages. */
@Recorder
public class LiveRecorder {

    public static final String SOCKET = "cerebral/live/socket";

    public Handler<RoutingContext> client() {
        return http -> Arc.container().instance(LivePages.class).get().serveClient(http);
    }

    public Handler<RoutingContext> handshake() {
        return Sockets::note;
    }
}
