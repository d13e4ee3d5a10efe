package io.quarkiverse.cerebral.deployment;

import io.quarkiverse.cerebral.runtime.boot.CerebralRecorder;
import io.quarkiverse.cerebral.runtime.boot.EngineProducer;
import io.quarkiverse.cerebral.runtime.scope.Apps;
import io.quarkiverse.cerebral.runtime.scope.HttpHeadersProducer;
import io.quarkiverse.cerebral.runtime.scope.QuarkusCarrier;
import io.quarkiverse.cerebral.runtime.scope.RequestAppHolder;
import io.quarkiverse.cerebral.runtime.scope.RequestContexts;
import io.quarkiverse.cerebral.runtime.scope.ScopeProducer;
import io.quarkiverse.cerebral.runtime.scope.TracePropagation;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.SyntheticBeansRuntimeInitBuildItem;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.Consume;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Produce;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.ServiceStartBuildItem;
import io.quarkus.smallrye.context.deployment.ContextPropagationInitializedBuildItem;

/** Makes the engine a bean, and builds it before the application starts. */
class EngineProcessor {

    @BuildStep
    void beans(BuildProducer<AdditionalBeanBuildItem> beans) {
        beans.produce(AdditionalBeanBuildItem.builder()
                .addBeanClasses(
                        EngineProducer.class,
                        ScopeProducer.class,
                        Apps.class,
                        RequestAppHolder.class,
                        RequestContexts.class,
                        HttpHeadersProducer.class,
                        QuarkusCarrier.class)
                .setUnremovable()
                .build());
        if (OptionalExtension.OPENTELEMETRY.isPresent()) {
            beans.produce(new AdditionalBeanBuildItem(TracePropagation.class));
        }
    }

    @BuildStep
    @Record(ExecutionTime.RUNTIME_INIT)
    @Consume(SyntheticBeansRuntimeInitBuildItem.class)
    @Consume(ContextPropagationInitializedBuildItem.class)
    @Produce(ServiceStartBuildItem.class)
    EngineStartedBuildItem start(CerebralRecorder recorder) {
        recorder.start();
        return new EngineStartedBuildItem();
    }
}
