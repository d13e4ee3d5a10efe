package io.quarkiverse.cerebral.deployment;

import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.FeatureBuildItem;

class CerebralProcessor {

    @BuildStep
    FeatureBuildItem feature() {
        return new FeatureBuildItem("cerebral");
    }
}
