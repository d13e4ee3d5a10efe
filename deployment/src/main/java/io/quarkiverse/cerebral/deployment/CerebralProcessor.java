package io.quarkiverse.cerebral.deployment;

import io.quarkiverse.cerebral.runtime.boot.MistakeReport;
import io.quarkus.arc.deployment.ValidationPhaseBuildItem.ValidationErrorBuildItem;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.FeatureBuildItem;
import jakarta.enterprise.inject.spi.DefinitionException;
import java.util.List;

/** Names the feature, and fails the build with all the mistakes that the other steps found, in one report. */
class CerebralProcessor {

    @BuildStep
    FeatureBuildItem feature() {
        return new FeatureBuildItem("cerebral");
    }

    @BuildStep
    void reportMistakes(List<MistakeBuildItem> mistakes, BuildProducer<ValidationErrorBuildItem> errors) {
        if (!mistakes.isEmpty()) {
            List<String> lines = mistakes.stream()
                    .map(MistakeBuildItem::toString)
                    .distinct()
                    .sorted()
                    .toList();
            errors.produce(new ValidationErrorBuildItem(new DefinitionException(MistakeReport.of(lines))));
        }
    }
}
