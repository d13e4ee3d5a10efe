package io.quarkiverse.cerebral.deployment.session;

import io.quarkiverse.cerebral.deployment.EngineStartedBuildItem;
import io.quarkiverse.cerebral.deployment.MistakeBuildItem;
import io.quarkiverse.cerebral.deployment.OptionalExtension;
import io.quarkiverse.cerebral.runtime.session.ConfiguredLimits;
import io.quarkiverse.cerebral.runtime.session.MemoryStore;
import io.quarkiverse.cerebral.runtime.session.SessionRecorder;
import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkiverse.cerebral.runtime.session.ShutdownGracePeriod;
import io.quarkiverse.cerebral.runtime.session.Signer;
import io.quarkiverse.cerebral.runtime.session.StoreConfig;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.Consume;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Produce;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.ServiceStartBuildItem;
import io.quarkus.deployment.builditem.ShutdownListenerBuildItem;
import io.quarkus.deployment.builditem.nativeimage.RuntimeInitializedClassBuildItem;
import java.util.List;

/** Sets up sessions on the configured store, the limits, and the wait at shutdown. */
class SessionProcessor {

    @BuildStep
    AdditionalBeanBuildItem beans(StoreConfig config, BuildProducer<MistakeBuildItem> mistakes) {
        AdditionalBeanBuildItem.Builder beans = AdditionalBeanBuildItem.builder()
                .addBeanClasses(Sessions.class, ConfiguredLimits.class, ShutdownGracePeriod.class)
                .setUnremovable();
        if (config.store() == StoreConfig.Kind.MEMORY) {
            beans.addBeanClass(MemoryStore.class);
        } else if (!OptionalExtension.REDIS.isPresent()) {
            mistakes.produce(OptionalExtension.REDIS.missing("quarkus.cerebral.store", "The Redis store"));
            beans.addBeanClass(MemoryStore.class);
        }
        return beans.build();
    }

    @BuildStep
    @Record(ExecutionTime.RUNTIME_INIT)
    @Consume(EngineStartedBuildItem.class)
    @Produce(ServiceStartBuildItem.class)
    ShutdownListenerBuildItem start(SessionRecorder recorder) {
        return new ShutdownListenerBuildItem(recorder.start());
    }

    /** A key that was drawn while the image was built would be in every copy of it. */
    @BuildStep
    List<RuntimeInitializedClassBuildItem> randomnessInNativeImage() {
        return List.of(
                new RuntimeInitializedClassBuildItem(Signer.class.getName()),
                new RuntimeInitializedClassBuildItem(MemoryStore.class.getName()));
    }
}
