package io.quarkiverse.cerebral.deployment.web;

import io.quarkiverse.cerebral.deployment.EngineStartedBuildItem;
import io.quarkiverse.cerebral.deployment.OptionalExtension;
import io.quarkiverse.cerebral.runtime.live.LiveRecorder;
import io.quarkiverse.cerebral.runtime.web.CsrfTokens;
import io.quarkiverse.cerebral.runtime.web.WebRecorder;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.AnnotationsTransformerBuildItem;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.Consume;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.vertx.http.deployment.RouteBuildItem;
import org.jboss.jandex.AnnotationTransformation;
import org.jboss.jandex.DotName;

/** Lets views show the token of quarkus-rest-csrf, when the application has that extension. */
class CsrfProcessor {

    /** After Quarkus Security's handlers, and before those of the socket. */
    private static final int ORDER = -2;

    @BuildStep
    void beans(
            BuildProducer<AdditionalBeanBuildItem> beans, BuildProducer<AnnotationsTransformerBuildItem> transformers) {
        if (OptionalExtension.REST_CSRF.isPresent()) {
            beans.produce(AdditionalBeanBuildItem.builder()
                    .addBeanClasses(CsrfTokens.class, CsrfTokens.Binding.class, CsrfTokens.TokenOnDemand.class)
                    .setUnremovable()
                    .build());
            transformers.produce(new AnnotationsTransformerBuildItem(AnnotationTransformation.forMethods()
                    .whenMethod(
                            DotName.createSimple("io.quarkus.csrf.reactive.runtime.CsrfTokenParameterProvider"),
                            "getToken")
                    .transform(method -> method.add(CsrfTokens.Binding.class))));
        }
    }

    @BuildStep
    @Record(ExecutionTime.RUNTIME_INIT)
    @Consume(EngineStartedBuildItem.class)
    void handshake(WebRecorder recorder, BuildProducer<RouteBuildItem> routes) {
        if (OptionalExtension.REST_CSRF.isPresent() && OptionalExtension.WEBSOCKETS_NEXT.isPresent()) {
            routes.produce(RouteBuildItem.builder()
                    .orderedRoute("/" + LiveRecorder.SOCKET, ORDER)
                    .handler(recorder.csrfHandshake())
                    .build());
        }
    }
}
