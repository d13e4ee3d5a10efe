package io.quarkiverse.cerebral.deployment.web;

import io.quarkiverse.cerebral.runtime.props.PropsProducer;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.deployment.Capabilities;
import io.quarkus.deployment.Capability;
import io.quarkus.deployment.annotations.BuildStep;

/** Adds the beans that convert what clients send, and validate it when the application has Hibernate Validator. */
class PropsProcessor {

    @BuildStep
    AdditionalBeanBuildItem beans(Capabilities capabilities) {
        var beans = AdditionalBeanBuildItem.builder()
                .addBeanClass(PropsProducer.class)
                .setUnremovable();
        if (capabilities.isPresent(Capability.HIBERNATE_VALIDATOR)) {
            beans.addBeanClass("io.quarkiverse.cerebral.runtime.props.ConstraintPropsValidator");
        }
        return beans.build();
    }
}
