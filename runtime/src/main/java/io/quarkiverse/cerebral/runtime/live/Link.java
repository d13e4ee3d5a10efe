package io.quarkiverse.cerebral.runtime.live;

/** The way from a page to whatever shows it. Neither method blocks or throws. */
public interface Link {

    void send(Outgoing message);

    void close(Closing reason);

    /** Why a link ends, with the WebSocket close code that tells the client what to do next. */
    enum Closing {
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

        Closing(int code) {
            this.code = code;
        }
    }
}
