package io.quarkiverse.cerebral.benchmarks.live;

import io.quarkus.websockets.next.OnOpen;
import io.quarkus.websockets.next.WebSocket;
import io.smallrye.common.annotation.NonBlocking;

/** The baseline's socket, written by hand. It keeps nothing for a page, and hears nothing from it. */
@WebSocket(path = BroadcastSocket.PATH, endpointId = BroadcastSocket.ID)
public class BroadcastSocket {

    static final String ID = "by-hand";
    static final String PATH = "/by-hand/socket";

    @OnOpen
    @NonBlocking
    void opened() {}
}
