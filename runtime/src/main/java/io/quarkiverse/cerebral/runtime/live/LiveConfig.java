package io.quarkiverse.cerebral.runtime.live;

import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.quarkus.runtime.configuration.MemorySize;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.Optional;

/** Live pages. Every limit holds for one node. */
@ConfigMapping(prefix = "quarkus.cerebral.live")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface LiveConfig {

    /** The most pages, connected or not. Beyond it, a new page waits offline and works as plain HTML. */
    @WithDefault("10000")
    int maxPages();

    /** The most pages of one visitor. One more displaces the page used longest ago, until that is used again. */
    @WithDefault("20")
    int maxPagesPerVisitor();

    /**
     * The most pages that were rendered and have not connected yet, and likewise the most sockets that have not named
     * their page. One more page drops the oldest, which routes its URL again if it does connect.
     */
    @WithDefault("1000")
    int maxWaitingPages();

    /** How long a rendered page's state is kept for its browser to connect. */
    @WithDefault("30s")
    Duration connectTimeout();

    /** How long a page's state is kept after its connection was lost. */
    @WithDefault("2m")
    Duration resumeTimeout();

    /** The time between pings. A connection that stays silent for two of them counts as lost. */
    @WithDefault("20s")
    Duration heartbeat();

    /**
     * How long a signed-in user's socket may start events on the strength of its handshake. A later event first makes
     * the page connect again, unnoticed, so that it is judged by the browser's present credentials.
     */
    @WithDefault("1m")
    Duration reauthenticateAfter();

    /** The largest event, without its files. */
    @WithDefault("256K")
    MemorySize maxMessageSize();

    /** The most events of one page that are waiting, running, or not yet answered. */
    @WithDefault("100")
    int maxQueuedEvents();

    /** The most events that one page starts in a second. Faster ones wait in its queue. */
    @WithDefault("50")
    int maxEventsPerSecond();

    /** The most bytes in the files of one event. By default, {@code quarkus.http.limits.max-body-size}. */
    Optional<MemorySize> maxUploadSize();

    /** The most disk space that the uploaded files of all pages take at once. */
    @WithDefault("1G")
    MemorySize maxUploadSpace();
}
