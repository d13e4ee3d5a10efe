package io.quarkiverse.cerebral.deployment.devui;

import io.quarkiverse.cerebral.deployment.ModuleBuildItem;
import io.quarkiverse.cerebral.runtime.dev.CerebralJsonRpcService;
import io.quarkiverse.cerebral.runtime.dev.Debugger;
import io.quarkiverse.cerebral.runtime.dev.DevUiRecorder;
import io.quarkiverse.cerebral.runtime.dev.catalogue.SourceLocations;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.SyntheticBeanBuildItem;
import io.quarkus.arc.processor.DotNames;
import io.quarkus.deployment.IsLocalDevelopment;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.BuildSteps;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import io.quarkus.devui.spi.JsonRPCProvidersBuildItem;
import io.quarkus.devui.spi.page.CardPageBuildItem;
import io.quarkus.devui.spi.page.Page;
import jakarta.inject.Singleton;
import java.util.List;

/** Adds the debugger. Outside dev mode none of these steps runs, so there is no bean, no listener and no endpoint. */
@BuildSteps(onlyIf = IsLocalDevelopment.class)
class DevUiProcessor {

    @BuildStep
    AdditionalBeanBuildItem debugger() {
        return AdditionalBeanBuildItem.builder()
                .addBeanClass(Debugger.class)
                .setDefaultScope(DotNames.SINGLETON)
                .setUnremovable()
                .build();
    }

    @BuildStep
    JsonRPCProvidersBuildItem service() {
        return new JsonRPCProvidersBuildItem(CerebralJsonRpcService.class, DotNames.SINGLETON);
    }

    @BuildStep
    @Record(ExecutionTime.STATIC_INIT)
    SyntheticBeanBuildItem declarations(
            DevUiRecorder recorder, List<ModuleBuildItem> modules, CombinedIndexBuildItem index) {
        return SyntheticBeanBuildItem.configure(SourceLocations.class)
                .scope(Singleton.class)
                .supplier(recorder.declarations(
                        SourceLines.of(modules, index.getIndex()), SourceLines.providers(index.getIndex())))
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
        return card;
    }
}
