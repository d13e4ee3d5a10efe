package io.quarkiverse.cerebral.deployment;

import io.quarkiverse.cerebral.runtime.routing.RoutingProducer;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import java.util.List;

/** Finds and checks the annotated routes, and makes the router a bean. */
class RouteProcessor {

    @BuildStep
    AdditionalBeanBuildItem beans() {
        return AdditionalBeanBuildItem.unremovableOf(RoutingProducer.class);
    }

    @BuildStep
    void discover(
            CombinedIndexBuildItem index,
            List<ModuleBuildItem> modules,
            BuildProducer<RouteBuildItem> routes,
            BuildProducer<MistakeBuildItem> mistakes) {
        RouteScanner scanner = new RouteScanner(index.getComputingIndex(), mistakes::produce);
        scanner.scan(modules).forEach(routes::produce);
        scanner.reportStrays(index.getIndex());
    }
}
