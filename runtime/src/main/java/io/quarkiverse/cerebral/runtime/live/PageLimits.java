package io.quarkiverse.cerebral.runtime.live;

import java.time.Duration;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.ConfigProvider;

/** The limits that one live page keeps to; see {@link LiveConfig}. Longer events and files come in parts of {@code partSize} bytes. */
record PageLimits(
        long messageSize,
        int partSize,
        int queuedEvents,
        int eventsPerSecond,
        Duration heartbeat,
        Duration connectTimeout,
        Duration resumeTimeout) {

    /** Fits the frames that Vert.x takes by default. */
    static final int LARGEST_PART = 60 * 1024;

    /** Compression makes random bytes a little longer. */
    private static final int COMPRESSION_OVERHEAD = 64;

    static PageLimits of(LiveConfig config) {
        return new PageLimits(
                config.maxMessageSize().asLongValue(),
                Math.min(socketLimit("max-frame-size"), socketLimit("max-message-size")),
                config.maxQueuedEvents(),
                config.maxEventsPerSecond(),
                config.heartbeat(),
                config.connectTimeout(),
                config.resumeTimeout());
    }

    /** The application's limits hold for all its sockets, and one that is passed ends the connection. */
    private static int socketLimit(String name) {
        Config config = ConfigProvider.getConfig();
        return config.getOptionalValue("quarkus.websockets-next.server." + name, Integer.class)
                .or(() -> config.getOptionalValue("quarkus.http.websocket-server." + name, Integer.class))
                .map(limit -> Math.min(LARGEST_PART, limit - COMPRESSION_OVERHEAD))
                .orElse(LARGEST_PART);
    }
}
