package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.runtime.live.protocol.ServerMessage;

/** Carries a live page's messages to its browser, or to a test. Neither method blocks or throws. */
public interface PageConnection {

    void send(ServerMessage message);

    void close(CloseCode reason);

    /** Why a connection ends, with the WebSocket close code that tells the client what to do next. */
    enum CloseCode {
        /** Try again after a while. */
        RETRY(1013),
        /** The client broke the protocol or a limit that it was told. */
        VIOLATION(1008),
        /** Load the page anew. */
        RELOAD(4001),
        /** Another page took its place: connect again only when used. */
        DISPLACED(4002),
        /** Connect again at once, with the present credentials. */
        RENEW(4003);

        final int code;

        CloseCode(int code) {
            this.code = code;
        }
    }
}
