package io.quarkiverse.cerebral.deployment.session;

import io.quarkiverse.cerebral.deployment.OptionalExtension;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.metrics.MetricsCapabilityBuildItem;
import io.quarkus.runtime.metrics.MetricsFactory;
import java.util.Optional;

/** Reports to whichever of Micrometer and OpenTelemetry the application has. */
class TelemetryProcessor {

    /** Its classes are named as text, since they cannot be loaded without their libraries. */
    private static final String TELEMETRY = "io.quarkiverse.cerebral.runtime.telemetry.";

    @BuildStep
    void beans(Optional<MetricsCapabilityBuildItem> metrics, BuildProducer<AdditionalBeanBuildItem> beans) {
        if (metrics.isPresent() && metrics.get().metricsSupported(MetricsFactory.MICROMETER)) {
            beans.produce(AdditionalBeanBuildItem.unremovableOf(TELEMETRY + "Metrics"));
        }
        if (OptionalExtension.OPENTELEMETRY.isPresent()) {
            beans.produce(AdditionalBeanBuildItem.unremovableOf(TELEMETRY + "Traces"));
        }
    }
}
