package io.quarkiverse.cerebral.runtime.session;

import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.quarkus.runtime.configuration.MemorySize;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.vertx.core.http.CookieSameSite;
import java.time.Duration;
import java.util.Optional;

/** Sessions. */
@ConfigMapping(prefix = "quarkus.cerebral.session")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface SessionConfig {

    /** How long a session lives after its visitor's last request. A connected live page keeps it alive. */
    @WithDefault("30m")
    Duration idleTimeout();

    /** The most sessions that are stored. With Redis, the number for all nodes together. */
    @WithDefault("100000")
    int maxCount();

    /** Roughly how much heap sessions may take on one node. By default a quarter of the maximum heap. */
    Optional<MemorySize> maxMemory();

    /** A visitor who has come back within this time is active, and is never pushed out by a new one. */
    @WithDefault("5m")
    Duration activeTime();

    /**
     * The key that signs session ids: at least 32 characters, and the same on every node. By default a random one,
     * which the Redis store shares between nodes.
     */
    Optional<String> secret();

    /** The session cookie. */
    Cookie cookie();

    /** The session cookie, which is always HttpOnly. */
    interface Cookie {

        /** The cookie's name. */
        @WithDefault("cerebral-session")
        String name();

        /** The cookie's path. By default `quarkus.http.root-path`. */
        Optional<String> path();

        /** The cookie's domain. By default the cookie goes only to the host that set it. */
        Optional<String> domain();

        /** The cookie's SameSite attribute. */
        @WithDefault("lax")
        CookieSameSite sameSite();

        /** Marks the cookie Secure even on a request that did not come over TLS, as far as Quarkus can tell. */
        @WithDefault("false")
        boolean alwaysSecure();

        /** How long the browser keeps the cookie after it was set. By default until the browser closes. */
        Optional<Duration> maxAge();
    }
}
