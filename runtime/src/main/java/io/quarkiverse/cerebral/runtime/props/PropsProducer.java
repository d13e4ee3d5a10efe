package io.quarkiverse.cerebral.runtime.props;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Makes the limits a bean. */
public class PropsProducer {

    @Produces
    @Singleton
    PropsLimits limits(PropsConfig config) {
        return new PropsLimits(
                config.maxSize().asLongValue(),
                config.maxFiles(),
                config.maxValues(),
                config.maxDepth(),
                config.maxNumberLength(),
                config.maxNumberExponent());
    }
}
