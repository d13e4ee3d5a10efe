package io.quarkiverse.cerebral.deployment.session;

import io.quarkiverse.cerebral.deployment.OptionalExtension;
import io.quarkiverse.cerebral.runtime.redis.RedisBuildConfig;
import io.quarkiverse.cerebral.runtime.session.StoreConfig;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.GeneratedBeanBuildItem;
import io.quarkus.arc.deployment.GeneratedBeanGizmoAdaptor;
import io.quarkus.deployment.Capabilities;
import io.quarkus.deployment.Capability;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.BuildSteps;
import io.quarkus.gizmo.ClassCreator;
import java.util.function.BooleanSupplier;

/** Sets up the Redis store. It names classes as text, since they cannot be loaded without the Redis client. */
@BuildSteps(onlyIf = RedisProcessor.IsChosen.class)
class RedisProcessor {

    private static final String PACKAGE = "io.quarkiverse.cerebral.runtime.redis.";

    static final class IsChosen implements BooleanSupplier {
        private final StoreConfig config;

        IsChosen(StoreConfig config) {
            this.config = config;
        }

        @Override
        public boolean getAsBoolean() {
            return config.store() == StoreConfig.Kind.REDIS && OptionalExtension.REDIS.isPresent();
        }
    }

    @BuildStep
    AdditionalBeanBuildItem beans(Capabilities capabilities) {
        AdditionalBeanBuildItem.Builder beans = AdditionalBeanBuildItem.builder()
                .addBeanClasses(PACKAGE + "RedisStoreProducer", PACKAGE + "RedisClientOptions")
                .setUnremovable();
        if (capabilities.isPresent(Capability.SMALLRYE_HEALTH)) {
            beans.addBeanClass(PACKAGE + "RedisStoreHealthCheck");
        }
        return beans.build();
    }

    /** Quarkus configures the clients that some class names. Its build item for this would make the extension mandatory. */
    @BuildStep
    void requestClient(RedisBuildConfig config, BuildProducer<GeneratedBeanBuildItem> generated) {
        try (ClassCreator request = ClassCreator.builder()
                .classOutput(new GeneratedBeanGizmoAdaptor(generated))
                .className("io.quarkiverse.cerebral.generated.RedisClientRequest")
                .build()) {
            request.addAnnotation("io.quarkus.redis.client.RedisClientName")
                    .addValue("value", config.clientName().orElse(RedisBuildConfig.DEFAULT_CLIENT));
        }
    }
}
