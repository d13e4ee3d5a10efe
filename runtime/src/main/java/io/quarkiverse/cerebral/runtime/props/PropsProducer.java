package io.quarkiverse.cerebral.runtime.props;

import io.quarkiverse.cerebral.runtime.types.Converter;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Makes the limits and the binder beans. */
public class PropsProducer {

    @Produces
    @Singleton
    PropsBinder binder(Converter converter, PropsLimits limits, Instance<PropsValidator> validator) {
        return new PropsBinder(converter, limits, validator.isResolvable() ? validator.get() : PropsValidator.NONE);
    }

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
