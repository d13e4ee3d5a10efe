package io.quarkiverse.cerebral.deployment;

import io.quarkiverse.cerebral.runtime.boot.Invoker;
import io.quarkiverse.cerebral.runtime.routing.AnnotatedRoutes;
import io.quarkiverse.cerebral.runtime.routing.RoutingProducer;
import io.quarkiverse.cerebral.runtime.routing.RoutingRecorder;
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

    @BuildStep
    @Record(ExecutionTime.STATIC_INIT)
    SyntheticBeanBuildItem register(
            RoutingRecorder recorder,
            RecorderContext context,
            List<RouteBuildItem> routes,
            BeanDiscoveryFinishedBuildItem discovery,
            CompletedApplicationClassPredicateBuildItem application,
            ApplicationIndexBuildItem rootArchive,
            BuildProducer<GeneratedClassBuildItem> classes) {
        InvokerGenerator generator = new InvokerGenerator(application, rootArchive.getIndex());
        List<AnnotatedRoutes.Model> models = new ArrayList<>();
        for (RouteBuildItem route : routes) {
            AnnotatedRoutes.Call call = null;
            if (route.signal() == null) {
                InvokerGenerator.Address address = generator.add(route.method());
                call = new AnnotatedRoutes.Call(beanOf(route.module(), discovery), address.invoker(), address.number());
            }
            models.add(new AnnotatedRoutes.Model(
                    route.place(),
                    route.module().path(),
                    route.pattern().toString(),
                    route.signal(),
                    route.view(),
                    route.json(),
                    call));
        }
        List<RuntimeValue<Invoker>> invokers = generator.generate(classes).stream()
                .map(context::<Invoker>newInstance)
                .toList();
        return SyntheticBeanBuildItem.configure(AnnotatedRoutes.class)
                .scope(Singleton.class)
                .unremovable()
                .supplier(recorder.routes(models, invokers))
                .done();
    }

    /** A module that is no bean fails the build anyway. */
    private static String beanOf(ModuleBuildItem module, BeanDiscoveryFinishedBuildItem discovery) {
        return discovery
                .beanStream()
                .classBeans()
                .withBeanClass(module.beanClass().name())
                .firstResult()
                .map(BeanInfo::getIdentifier)
                .orElse("");
    }
}
