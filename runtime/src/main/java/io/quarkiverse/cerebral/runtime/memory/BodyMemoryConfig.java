package io.quarkiverse.cerebral.runtime.memory;

import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.quarkus.runtime.configuration.MemorySize;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.Optional;

/** The heap that the bodies of clients' requests and of the HTTP provider's answers may take together. */
@ConfigMapping(prefix = "quarkus.cerebral.bodies")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface BodyMemoryConfig {

    /** Roughly how much heap bodies may take on one node, once parsed. By default a quarter of the maximum heap. */
    Optional<MemorySize> maxMemory();

    /** How long a body waits for room before it is refused with a 503. 0 refuses it at once. */
    @WithDefault("10s")
    Duration maxWait();
}
