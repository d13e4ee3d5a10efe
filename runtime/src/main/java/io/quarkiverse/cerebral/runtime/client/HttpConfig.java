package io.quarkiverse.cerebral.runtime.client;

import io.quarkus.runtime.annotations.ConfigDocMapKey;
import io.quarkus.runtime.annotations.ConfigDocSection;
import io.quarkus.runtime.annotations.ConfigGroup;
import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.quarkus.runtime.configuration.MemorySize;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithParentName;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** The HTTP provider. Connection pools, proxies and logging are set in {@code quarkus.rest-client.cerebral.*}. */
@ConfigMapping(prefix = "quarkus.cerebral.http")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface HttpConfig {

    /** The client of requests that name none. */
    @WithParentName
    Client defaultClient();

    /** Named clients, chosen by the option {@code client}. They inherit nothing from the default client. */
    @ConfigDocSection
    @ConfigDocMapKey("client-name")
    Map<String, Client> clients();

    /** The options of one client. */
    @ConfigGroup
    interface Client {

        /** The text that each URL is appended to. Without it, URLs must be absolute. */
        Optional<String> baseUrl();

        /** Headers of every request, over the default {@code Content-Type} and {@code Accept}, which are JSON. */
        @ConfigDocMapKey("header-name")
        Map<String, String> headers();

        /** Query parameters of every request that has no query of its own. */
        @ConfigDocMapKey("parameter-name")
        Map<String, String> query();

        /** The time for a whole call, with its redirects, retries and both bodies. 0 is no limit. */
        @WithDefault("30s")
        Duration timeout();

        /** Whether each scope keeps the cookies that services set, and sends them back. */
        @WithDefault("false")
        boolean withCredentials();

        /** A signal that is started with the prop {@code progress} for each new whole percentage of a transfer. */
        Optional<String> onProgress();

        /** The largest body that is read into memory, counted after decompression. */
        @WithDefault("10M")
        MemorySize maxResponseSize();

        /** The largest body that is saved to a file, counted after decompression. */
        @WithDefault("1G")
        MemorySize maxDownloadSize();

        /** How many redirects a call follows. With 0, a redirect is an error with its own status. */
        @WithDefault("10")
        int maxRedirects();

        /** How often an idempotent request is sent again after a failed connection or 408, 429, 502, 503 or 504. */
        @WithDefault("0")
        int retries();

        /** The longest wait before the first retry. It doubles for each further one, and up to half is left to chance. */
        @WithDefault("200ms")
        Duration retryDelay();

        /** Where the doubling stops. If {@code Retry-After} asks for longer than this, the call fails at once. */
        @WithDefault("30s")
        Duration maxRetryDelay();

        /** A configuration in {@code quarkus.tls.<name>} to use in place of the REST client's. */
        Optional<String> tlsConfigurationName();
    }
}
