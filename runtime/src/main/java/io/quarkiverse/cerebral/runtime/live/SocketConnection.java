package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.live.protocol.ClientMessage;
import io.quarkiverse.cerebral.runtime.live.protocol.ClientMessage.Event;
import io.quarkiverse.cerebral.runtime.live.protocol.MessageCodec;
import io.quarkiverse.cerebral.runtime.live.protocol.ServerMessage;
import io.quarkus.websockets.next.CloseReason;
import io.quarkus.websockets.next.WebSocketConnection;
import io.smallrye.mutiny.subscription.UniSubscriber;
import io.smallrye.mutiny.subscription.UniSubscription;
import java.time.Duration;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Joins one WebSocket to its live page. It lets through only what a client that keeps to the protocol can send, so
 * nothing that a browser does makes a queue grow without bound. Thread-safe.
 */
final class SocketConnection implements PageConnection {

    private static final Logger LOG = Logger.getLogger(SocketConnection.class);

    /** Starts each part of a long message but the last. Browsers choose frames larger than servers accept by default. */
    private static final String MORE = "+";

    /** Far more than updates, pings and receipts add up to, unless the browser confirms what it has not read. */
    private static final int MOST_UNWRITTEN = 256;

    /** How long after joining the first event is taken however old the handshake is, so that renewing always gets on. */
    private static final Duration GRACE = Duration.ofSeconds(10);

    /** By this factor an upload, which a new connection would break off, may put off a renewal. */
    private static final int UPLOAD_PATIENCE = 30;

    private final SocketRegistry sockets;
    private final BrowserClient client;
    private final long born = System.nanoTime();
    private @Nullable App spare;
    private @Nullable WebSocketConnection connection;
    private @Nullable LivePage page;
    private @Nullable StringBuilder parts;
    private long lastEvent;
    private long unconfirmed;
    private int unwritten;
    private int silentBeats;
    private boolean uploading;
    private boolean closed;

    SocketConnection(SocketRegistry sockets, BrowserClient client, App spare) {
        this.sockets = sockets;
        this.client = client;
        this.spare = spare;
    }

    synchronized void opened(WebSocketConnection opened) {
        connection = opened;
        if (closed) {
            hangUp(CloseCode.RETRY);
        }
    }

    synchronized void receive(String text) {
        if (closed) {
            return;
        }
        silentBeats = 0;
        long size = text.length() + (parts == null ? 0L : parts.length());
        if (size > sockets.config.maxMessageSize().asLongValue() + MORE.length()) {
            violated("its message is larger than quarkus.cerebral.live.max-message-size");
        } else if (text.startsWith(MORE)) {
            parts = (parts == null ? new StringBuilder() : parts).append(text, MORE.length(), text.length());
        } else {
            // A last part starts with a space, lest its own first character be taken for the mark.
            String whole = parts == null || text.isEmpty()
                    ? text
                    : parts.append(text, 1, text.length()).toString();
            parts = null;
            try {
                handle(MessageCodec.read(whole), whole.length());
            } catch (IllegalArgumentException e) {
                violated(String.valueOf(e.getMessage()));
            }
        }
    }

    private void handle(ClientMessage message, int size) {
        App app = spare;
        if (message instanceof ClientMessage.Join join && app != null) {
            spare = null;
            sockets.joined(this);
            Handshakes.trim(client.http());
            page = sockets.pages.join(this, client, app, join);
        } else if (page != null && message instanceof ClientMessage.Seen seen && unconfirmed-- > 0) {
            page.updates.seen(this, seen.update());
        } else if (page != null && message instanceof Event event && event.id() > lastEvent) {
            if (mustRenew()) {
                close(CloseCode.RENEW);
                return;
            }
            lastEvent = event.id();
            uploading = event instanceof ClientMessage.Upload
                    || (uploading && !(event instanceof ClientMessage.Run run && run.upload() != 0));
            page.events.receive(this, event, size);
        } else {
            violated("its message is out of turn");
        }
    }

    private boolean mustRenew() {
        Duration age = Duration.ofNanos(System.nanoTime() - born);
        Duration allowed = sockets.config.reauthenticateAfter().multipliedBy(uploading ? UPLOAD_PATIENCE : 1);
        boolean justJoined = lastEvent == 0 && age.compareTo(GRACE) < 0;
        return !client.user().isEmpty() && !justJoined && age.compareTo(allowed) > 0;
    }

    synchronized void receive(byte[] chunk) {
        silentBeats = 0;
        if (page == null || !uploading) {
            violated("it sent bytes without announcing files");
        } else if (!closed) {
            page.events.receive(this, chunk);
        }
    }

    /** Called once in each heartbeat. */
    synchronized void beat() {
        if (silentBeats++ >= 2) {
            close(CloseCode.RETRY);
        } else if (page != null) {
            send(new ServerMessage.Ping());
        }
    }

    @Override
    public synchronized void send(ServerMessage message) {
        if (closed || connection == null) {
            return;
        }
        if (++unwritten > MOST_UNWRITTEN) {
            violated("it does not read");
            return;
        }
        if (message instanceof ServerMessage.Update || message instanceof ServerMessage.Ping) {
            unconfirmed++;
        }
        connection.sendText(MessageCodec.write(message)).subscribe().withSubscriber(new WriteListener());
    }

    /** Unlike callbacks, a subscriber has no contexts captured and restored for it. */
    private final class WriteListener implements UniSubscriber<Void> {
        @Override
        public void onSubscribe(UniSubscription subscription) {}

        @Override
        public void onItem(Void nothing) {
            written();
        }

        @Override
        public void onFailure(Throwable failure) {
            close(CloseCode.RETRY);
        }
    }

    private synchronized void written() {
        unwritten--;
    }

    private void violated(String reason) {
        LOG.debugf("Closing the socket of a live page: %s", reason);
        close(CloseCode.VIOLATION);
    }

    @Override
    public synchronized void close(CloseCode reason) {
        if (!closed) {
            lost(false);
            hangUp(reason);
        }
    }

    private void hangUp(CloseCode reason) {
        if (connection != null && connection.isOpen()) {
            connection
                    .close(new CloseReason(reason.code))
                    .subscribe()
                    .with(done -> {}, failure -> LOG.debug("Could not close the socket of a live page", failure));
        }
    }

    synchronized void lost(boolean forGood) {
        if (closed) {
            return;
        }
        closed = true;
        sockets.forget(this);
        if (page != null) {
            page.connector.lost(this, forGood);
        }
        if (spare != null) {
            spare.close("its socket was closed");
        }
        spare = null;
        parts = null;
    }
}
