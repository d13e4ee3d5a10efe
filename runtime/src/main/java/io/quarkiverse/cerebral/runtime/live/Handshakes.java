package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.runtime.web.WebRequestListener;
import io.vertx.ext.web.RoutingContext;
import java.util.List;

/** Trims the request that opened a socket. It stays in memory as long as the socket, since it stands for the visitor. */
final class Handshakes {

    private static final List<String> UPGRADE_HEADERS =
            List.of("Connection", "Upgrade", "Sec-WebSocket-Key", "Sec-WebSocket-Version", "Sec-WebSocket-Extensions");

    private Handshakes() {}

    /** Call once it is answered. What waited for that answer would keep the handshake's own app from being collected. */
    static void trim(RoutingContext http) {
        WebRequestListener.forget(http);
        // The ids count up from zero.
        for (int id = http.addHeadersEndHandler(never -> {}); id >= 0; id--) {
            http.removeHeadersEndHandler(id);
        }
        // WebSockets Next has its own copy of them.
        UPGRADE_HEADERS.forEach(http.request().headers()::remove);
    }
}
