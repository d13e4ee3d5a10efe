package io.quarkiverse.cerebral.deployment;

import io.quarkus.bootstrap.classloading.QuarkusClassLoader;

/** The extensions that are used when the application has them. */
public enum OptionalExtension {
    QUTE("quarkus-qute", "io.quarkus.qute.runtime.EngineProducer"),
    WEBSOCKETS_NEXT("quarkus-websockets-next", "io.quarkus.websockets.next.WebSocket"),
    REDIS("quarkus-redis-client", "io.quarkus.redis.client.RedisClientName"),
    HIBERNATE_VALIDATOR("quarkus-hibernate-validator", "io.quarkus.hibernate.validator.ValidatorFactoryCustomizer"),
    SECURITY("quarkus-security", "io.quarkus.security.runtime.SecurityIdentityAssociation"),
    REST_CSRF("quarkus-rest-csrf", "io.quarkus.csrf.reactive.runtime.CsrfTokenParameterProvider"),
    OPENAPI("quarkus-smallrye-openapi", "io.quarkus.smallrye.openapi.OpenApiFilter"),
    MICROMETER("quarkus-micrometer", "io.quarkus.micrometer.runtime.MicrometerRecorder"),
    OPENTELEMETRY("quarkus-opentelemetry", "io.quarkus.opentelemetry.runtime.QuarkusContextStorage");

    private final String artifact;

    /** Not all of them declare a capability. */
    private final String runtimeClass;

    OptionalExtension(String artifact, String runtimeClass) {
        this.artifact = artifact;
        this.runtimeClass = runtimeClass;
    }

    public boolean isPresent() {
        return QuarkusClassLoader.isClassPresentAtRuntime(runtimeClass);
    }

    /** The mistake of using it when it is absent. The feature starts a sentence: "A view". */
    public MistakeBuildItem missing(String place, String feature) {
        return new MistakeBuildItem(
                place,
                feature + " needs the extension " + artifact + ". Add the dependency io.quarkus:" + artifact + ".");
    }
}
