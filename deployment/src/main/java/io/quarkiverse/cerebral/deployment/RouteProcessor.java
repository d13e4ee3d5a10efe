package io.quarkiverse.cerebral.deployment;

import io.quarkiverse.cerebral.runtime.routing.RoutingProducer;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.BeanDiscoveryFinishedBuildItem;
import io.quarkus.arc.deployment.CompletedApplicationClassPredicateBuildItem;
import io.quarkus.arc.deployment.SyntheticBeanBuildItem;
import io.quarkus.arc.processor.BeanInfo;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.ApplicationIndexBuildItem;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import io.quarkus.deployment.builditem.GeneratedClassBuildItem;
import io.quarkus.deployment.recording.RecorderContext;
import io.quarkus.runtime.RuntimeValue;
import jakarta.inject.Singleton;
import java.util.ArrayList;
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
