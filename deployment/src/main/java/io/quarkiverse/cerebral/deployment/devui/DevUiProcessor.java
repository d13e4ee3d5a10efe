package io.quarkiverse.cerebral.deployment.devui;

import io.quarkiverse.cerebral.deployment.ModuleBuildItem;
import io.quarkiverse.cerebral.deployment.OptionalExtension;
import io.quarkiverse.cerebral.runtime.dev.Debugger;
import io.quarkiverse.cerebral.runtime.dev.DevUiRecorder;
import io.quarkiverse.cerebral.runtime.dev.history.SourceLocations;
import io.quarkiverse.cerebral.runtime.dev.jsonrpc.BreakpointsJsonRpcService;
import io.quarkiverse.cerebral.runtime.dev.jsonrpc.ChangesJsonRpcService;
import io.quarkiverse.cerebral.runtime.dev.jsonrpc.ExecutionsJsonRpcService;
import io.quarkiverse.cerebral.runtime.dev.jsonrpc.ModulesJsonRpcService;
import io.quarkiverse.cerebral.runtime.dev.jsonrpc.ReplayJsonRpcService;
import io.quarkiverse.cerebral.runtime.dev.jsonrpc.StateJsonRpcService;
import io.quarkiverse.cerebral.runtime.dev.page.OverlayEndpoint;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.SyntheticBeanBuildItem;
import io.quarkus.arc.deployment.SyntheticBeansRuntimeInitBuildItem;
import io.quarkus.arc.processor.DotNames;
import io.quarkus.deployment.IsLocalDevelopment;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.BuildSteps;
import io.quarkus.deployment.annotations.Consume;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.ApplicationArchivesBuildItem;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import io.quarkus.devui.spi.JsonRPCProvidersBuildItem;
import io.quarkus.devui.spi.page.CardPageBuildItem;
import io.quarkus.devui.spi.page.Page;
import io.quarkus.vertx.http.deployment.NonApplicationRootPathBuildItem;
import io.quarkus.vertx.http.deployment.RouteBuildItem;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;

/** Adds the debugger. Outside dev mode none of these steps runs, so there is no bean, no listener and no endpoint. */
@BuildSteps(onlyIf = IsLocalDevelopment.class)
class DevUiProcessor {

    /** After Quarkus Security's handlers, and before a route of the application that matches everything. */
    private static final int BEFORE_ROUTES = -1;

    @BuildStep
    AdditionalBeanBuildItem debugger() {
        return AdditionalBeanBuildItem.builder()
                .addBeanClass(Debugger.class)
                .setDefaultScope(DotNames.SINGLETON)
                .setUnremovable()
                .build();
    }

    @BuildStep
    List<JsonRPCProvidersBuildItem> services() {
        return Stream.of(
                        BreakpointsJsonRpcService.class,
                        ChangesJsonRpcService.class,
                        ExecutionsJsonRpcService.class,
                        ModulesJsonRpcService.class,
                        ReplayJsonRpcService.class,
                        StateJsonRpcService.class)
                .map(service -> new JsonRPCProvidersBuildItem(service, DotNames.SINGLETON))
                .toList();
    }

    @BuildStep
    @Record(ExecutionTime.RUNTIME_INIT)
    @Consume(SyntheticBeansRuntimeInitBuildItem.class)
    void overlay(DevUiRecorder recorder, NonApplicationRootPathBuildItem root, BuildProducer<RouteBuildItem> routes) {
        if (OptionalExtension.QUTE.isPresent() && OptionalExtension.WEBSOCKETS_NEXT.isPresent()) {
            routes.produce(RouteBuildItem.builder()
                    .orderedRoute(OverlayEndpoint.PATH + "*", BEFORE_ROUTES)
                    .handler(recorder.overlay(root.resolvePath("dev-ui") + "/quarkus-cerebral/"))
                    .build());
        }
    }

    @BuildStep
    @Record(ExecutionTime.STATIC_INIT)
    SyntheticBeanBuildItem sources(
            DevUiRecorder recorder,
            List<ModuleBuildItem> modules,
            CombinedIndexBuildItem index,
            ApplicationArchivesBuildItem archives) {
        return SyntheticBeanBuildItem.configure(SourceLocations.class)
                .scope(Singleton.class)
                .supplier(recorder.sources(
                        SourceLines.of(modules, index.getIndex()),
                        SourceLines.providers(index.getIndex()),
                        SourceLines.packages(modules, archives),
                        SourceLines.templates(archives)))
                .done();
    }

    @BuildStep
    CardPageBuildItem card() {
        CardPageBuildItem card = new CardPageBuildItem();
        card.addPage(Page.webComponentPageBuilder()
                .title("Executions")
                .icon("font-awesome-solid:bolt")
                .componentLink("qwc-cerebral-executions.js")
                .streamingLabelJsonRPCMethodName("executionCount"));
        card.addPage(Page.webComponentPageBuilder()
                .title("State")
                .icon("font-awesome-solid:sitemap")
                .componentLink("qwc-cerebral-state.js")
                .streamingLabelJsonRPCMethodName("scopeCount"));
        card.addPage(Page.webComponentPageBuilder()
                .title("Modules")
                .icon("font-awesome-solid:cubes")
                .componentLink("qwc-cerebral-modules.js")
                .dynamicLabelJsonRPCMethodName("moduleCount"));
        card.addPage(Page.webComponentPageBuilder()
                .title("Map")
                .icon("font-awesome-solid:diagram-project")
                .componentLink("qwc-cerebral-map.js"));
        return card;
    }
}
