package io.quarkiverse.cerebral.deployment.web;

import io.quarkiverse.cerebral.deployment.EngineStartedBuildItem;
import io.quarkiverse.cerebral.deployment.OptionalExtension;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.BuildSteps;
import io.quarkus.deployment.annotations.Consume;
import io.quarkus.vertx.http.deployment.SecurityInformationBuildItem;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Adds routes and exposed signals to the OpenAPI document, when the application has one. */
@BuildSteps(onlyIf = OpenApiProcessor.IsPresent.class)
class OpenApiProcessor {

    /** Its classes are named as text, since they cannot be loaded without their libraries. */
    private static final String OPENAPI = "io.quarkiverse.cerebral.runtime.openapi.";

    static final class IsPresent implements BooleanSupplier {
        @Override
        public boolean getAsBoolean() {
            return OptionalExtension.OPENAPI.isPresent();
        }
    }

    @BuildStep
    AdditionalBeanBuildItem beans() {
        var beans = AdditionalBeanBuildItem.builder()
                .addBeanClass(OPENAPI + "EndpointsFilter")
                .setUnremovable();
        if (OptionalExtension.HIBERNATE_VALIDATOR.isPresent()) {
            beans.addBeanClass(OPENAPI + "ValidatorConstraintSource");
        }
        return beans.build();
    }

    /**
     * The filter needs the engine, so the document must be prepared after that has started. This is the only item that the
     * step which prepares it waits for and that other extensions may produce.
     */
    @BuildStep
    @Consume(EngineStartedBuildItem.class)
    List<SecurityInformationBuildItem> documentAfterEngine() {
        return List.of();
    }
}
