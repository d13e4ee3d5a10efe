package io.quarkiverse.cerebral.runtime.live;

import java.time.Duration;

/** The limits that one live page keeps to; see {@link LiveConfig}. */
record PageLimits(
        long messageSize,
        int queuedEvents,
        int eventsPerSecond,
        Duration heartbeat,
        Duration connectTimeout,
        Duration resumeTimeout) {

    static PageLimits of(LiveConfig config) {
        return new PageLimits(
                config.maxMessageSize().asLongValue(),
                config.maxQueuedEvents(),
                config.maxEventsPerSecond(),
                config.heartbeat(),
                config.connectTimeout(),
                config.resumeTimeout());
    }
}
