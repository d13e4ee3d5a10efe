package io.quarkiverse.cerebral.deployment.web;

import io.quarkiverse.cerebral.deployment.EngineStartedBuildItem;
import io.quarkiverse.cerebral.deployment.MistakeBuildItem;
import io.quarkiverse.cerebral.deployment.ModuleBuildItem;
import io.quarkiverse.cerebral.deployment.SignalBuildItem;
import io.quarkiverse.cerebral.runtime.web.PathPrefix;
import io.quarkiverse.cerebral.runtime.web.RestOutcomeFilter;
import io.quarkiverse.cerebral.runtime.web.SecuredMethods;
import io.quarkiverse.cerebral.runtime.web.WebRecorder;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.AnnotationsTransformerBuildItem;
import io.quarkus.arc.deployment.SyntheticBeanBuildItem;
import io.quarkus.deployment.Capabilities;
import io.quarkus.deployment.Capability;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.Consume;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import io.quarkus.resteasy.reactive.server.deployment.ResteasyReactiveDeploymentBuildItem;
import io.quarkus.resteasy.reactive.server.deployment.SetupEndpointsResultBuildItem;
import io.quarkus.resteasy.reactive.spi.ContainerRequestFilterBuildItem;
import io.quarkus.resteasy.reactive.spi.ContainerResponseFilterBuildItem;
import io.quarkus.vertx.http.deployment.RouteBuildItem;
import io.quarkus.vertx.http.runtime.RouteConstants;
import io.quarkus.vertx.http.runtime.security.SecurityHandlerPriorities;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jboss.jandex.AnnotationTransformation;
import org.jboss.resteasy.reactive.common.model.ResourceClass;
import org.jboss.resteasy.reactive.common.model.ResourceMethod;

/** Mounts routes and exposed signals on the HTTP server. */
class WebProcessor {

    /** After static files and the routes of other extensions, and before Quarkus REST, which passes nothing on. */
    private static final int ORDER = RouteConstants.ROUTE_ORDER_DEFAULT + 5_000;

    @BuildStep
    AdditionalBeanBuildItem beans() {
        return AdditionalBeanBuildItem.builder()
                .addBeanClasses(WebRecorder.beans().toArray(Class<?>[]::new))
                .setUnremovable()
                .build();
    }

    /** The annotations guard what clients start. As interceptors they would refuse the start-up call and every action. */
    @BuildStep
    @Record(ExecutionTime.STATIC_INIT)
    SyntheticBeanBuildItem guards(
            WebRecorder recorder,
            CombinedIndexBuildItem index,
            Capabilities capabilities,
            List<ModuleBuildItem> modules,
            List<SignalBuildItem> signals,
            BuildProducer<AnnotationsTransformerBuildItem> transformers,
            BuildProducer<MistakeBuildItem> mistakes) {
        var annotations = new SecurityAnnotations(
                index.getComputingIndex(), capabilities.isPresent(Capability.SECURITY), mistakes::produce);
        SecuredMethods guards = annotations.scan(modules, signals);
        Set<String> lifted = annotations.lifted();
        transformers.produce(new AnnotationsTransformerBuildItem(AnnotationTransformation.builder()
                // Last, since Quarkus Security adds annotations of its own.
                .priority(Integer.MIN_VALUE)
                .whenAnyMatch(SecurityAnnotations::isStandard)
                .when(context -> lifted.contains(SecurityAnnotations.key(context.declaration())))
                .transform(context -> context.remove(SecurityAnnotations::isStandard))));
        return SyntheticBeanBuildItem.configure(SecuredMethods.class)
                .scope(Singleton.class)
                .supplier(recorder.guards(guards))
                .done();
    }

    @BuildStep
    @Record(ExecutionTime.RUNTIME_INIT)
    @Consume(EngineStartedBuildItem.class)
    RouteBuildItem mount(
            WebRecorder recorder,
            Optional<SetupEndpointsResultBuildItem> endpoints,
            Optional<ResteasyReactiveDeploymentBuildItem> rest) {
        String base = rest.map(ResteasyReactiveDeploymentBuildItem::getApplicationPath)
                .orElse("");
        List<String> methods = new ArrayList<>();
        List<String> locators = new ArrayList<>();
        for (ResourceClass resource :
                endpoints.map(SetupEndpointsResultBuildItem::getResourceClasses).orElse(List.of())) {
            for (ResourceMethod method : resource.getMethods()) {
                String path = join(base, resource.getPath(), method.getPath());
                if (method.isResourceLocator()) {
                    locators.add(path);
                } else if (Set.of("GET", "HEAD").contains(method.getHttpMethod())) {
                    methods.add(path);
                }
            }
        }
        return RouteBuildItem.builder()
                .orderedRoute("/*", ORDER)
                .handler(recorder.handler(methods, locators))
                .build();
    }

    @BuildStep
    @Record(ExecutionTime.RUNTIME_INIT)
    @Consume(EngineStartedBuildItem.class)
    RouteBuildItem loginReturn(WebRecorder recorder) {
        return RouteBuildItem.builder()
                .orderedRoute(PathPrefix.SIGNALS + "*", -SecurityHandlerPriorities.AUTHENTICATION - 1)
                .handler(recorder.loginReturn())
                .build();
    }

    @BuildStep
    void restFilters(
            BuildProducer<ContainerRequestFilterBuildItem> requests,
            BuildProducer<ContainerResponseFilterBuildItem> responses) {
        String filter = RestOutcomeFilter.class.getName();
        // Last, since Quarkus REST refuses an application's non-blocking filter that follows an ordinary one.
        requests.produce(new ContainerRequestFilterBuildItem.Builder(filter)
                .setPriority(Integer.MAX_VALUE)
                .setRegisterAsBean(true)
                .build());
        responses.produce(new ContainerResponseFilterBuildItem.Builder(filter)
                .setRegisterAsBean(true)
                .build());
    }

    private static String join(String... parts) {
        StringBuilder path = new StringBuilder();
        for (String part : parts) {
            String bare = part == null ? "" : part.replaceAll("^/+|/+$", "");
            path.append(bare.isEmpty() ? "" : "/" + bare);
        }
        return path.isEmpty() ? "/" : path.toString();
    }
}
