package io.quarkiverse.cerebral.runtime.web;

import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.quarkus.runtime.configuration.MemorySize;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Serving routes and exposed signals. */
@ConfigMapping(prefix = "quarkus.cerebral.web")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface WebConfig {

    /**
     * Other origins whose pages may run exposed signals, each in full, such as {@code https://app.example.org}. To read the
     * answers they also need {@code quarkus.http.cors}.
     */
    Optional<List<String>> trustedOrigins();

    /** How long the changes that a plain form made wait for the page that follows it. */
    @WithDefault("60s")
    Duration carryTimeout();

    /** The most changes, as JSON, that a plain form may carry to the page that follows it. */
    @WithDefault("2M")
    MemorySize carryMaxSize();
}
