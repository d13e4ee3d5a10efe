package io.quarkiverse.cerebral.runtime.live;

import io.quarkus.websockets.next.CloseReason;
import io.quarkus.websockets.next.HttpUpgradeCheck;
import io.quarkus.websockets.next.OnBinaryMessage;
import io.quarkus.websockets.next.OnClose;
import io.quarkus.websockets.next.OnError;
import io.quarkus.websockets.next.OnOpen;
import io.quarkus.websockets.next.OnTextMessage;
import io.quarkus.websockets.next.WebSocket;
import io.quarkus.websockets.next.WebSocketConnection;
import io.smallrye.common.annotation.NonBlocking;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.Objects;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The endpoint of all live pages. Each callback only hands its message on, so WebSockets Next never has to queue any. */
@Singleton
@WebSocket(path = "/" + LiveRecorder.SOCKET, endpointId = LiveSocket.ID)
public class LiveSocket {

    static final String ID = "cerebral-live";

    private static final Logger LOG = Logger.getLogger(LiveSocket.class);

    @OnOpen
    @NonBlocking
    void opened(WebSocketConnection connection) {
        connectionOf(connection).opened(connection);
    }

    @OnTextMessage
    @NonBlocking
    void text(WebSocketConnection connection, String message) {
        connectionOf(connection).receive(message);
    }

    @OnBinaryMessage
    @NonBlocking
    void bytes(WebSocketConnection connection, byte[] message) {
        connectionOf(connection).receive(message);
    }

    @OnClose
    @NonBlocking
    void closed(WebSocketConnection connection, @Nullable CloseReason reason) {
        connectionOf(connection).lost(reason != null && reason.getCode() == CloseReason.NORMAL.getCode());
    }

    @OnError
    @NonBlocking
    void failed(WebSocketConnection connection, Throwable failure) {
        LOG.debug("The socket of a live page failed", failure);
        connectionOf(connection).close(PageConnection.CloseCode.RETRY);
    }

    private static SocketConnection connectionOf(WebSocketConnection connection) {
        return Objects.requireNonNull(connection.userData().get(SocketRegistry.CONNECTION));
    }

    /** Made before the engine is, so it asks for the sockets only when one comes. */
    @Singleton
    public static class Check implements HttpUpgradeCheck {

        private final Instance<SocketRegistry> sockets;

        Check(Instance<SocketRegistry> sockets) {
            this.sockets = sockets;
        }

        @Override
        public boolean appliesTo(String endpointId) {
            return ID.equals(endpointId);
        }

        @Override
        public Uni<CheckResult> perform(HttpUpgradeContext upgrade) {
            return sockets.get().admit(upgrade);
        }
    }
}
