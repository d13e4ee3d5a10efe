package io.quarkiverse.cerebral.deployment.session;

import io.quarkiverse.cerebral.runtime.session.RestRefreshFilter;
import io.quarkiverse.cerebral.runtime.session.RestSessionEndFilter;
import io.quarkiverse.cerebral.runtime.session.StoreConfig;
import io.quarkiverse.cerebral.runtime.web.UnavailableStateHandler;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.ApplicationIndexBuildItem;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import io.quarkus.deployment.util.IoUtil;
import io.quarkus.resteasy.reactive.server.spi.MethodScannerBuildItem;
import io.quarkus.resteasy.reactive.spi.ContainerRequestFilterBuildItem;
import io.quarkus.resteasy.reactive.spi.ContainerResponseFilterBuildItem;
import io.quarkus.vertx.http.runtime.VertxHttpBuildTimeConfig;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.MethodInfo;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.model.FixedHandlerChainCustomizer;
import org.jboss.resteasy.reactive.server.model.HandlerChainCustomizer;
import org.jboss.resteasy.reactive.server.processor.scanning.MethodScanner;
import org.jspecify.annotations.Nullable;

/** Has the REST resources that may use state wait for the store, and leaves the others independent of it. */
class RestStateProcessor {

    private static final Logger LOG = Logger.getLogger(RestStateProcessor.class);

    /** They mark code that runs for resources which do not name it. */
    private static final List<String> SHARED_CODE = List.of(
            "jakarta.ws.rs.ext.Provider",
            "org.jboss.resteasy.reactive.server.ServerRequestFilter",
            "org.jboss.resteasy.reactive.server.ServerResponseFilter",
            "org.jboss.resteasy.reactive.server.ServerExceptionMapper",
            "io.quarkus.security.PermissionChecker");

    @BuildStep
    void refresh(
            StoreConfig config,
            VertxHttpBuildTimeConfig http,
            CombinedIndexBuildItem combined,
            ApplicationIndexBuildItem application,
            BuildProducer<ContainerRequestFilterBuildItem> filters,
            BuildProducer<MethodScannerBuildItem> scanners) {
        if (config.store() == StoreConfig.Kind.MEMORY && http.auth().proactive()) {
            return;
        }
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        StateUsage usage = new StateUsage(combined.getIndex(), application.getIndex(), name -> bytecode(loader, name));
        DotName shared = sharedCode(combined.getIndex())
                .filter(usage::isApplications)
                .filter(usage::isReachedFrom)
                .findAny()
                .orElse(null);
        if (shared != null) {
            LOG.debugf("Every REST request refreshes the state, since %s may use it", shared);
            // First and non-blocking, since Quarkus REST refuses a non-blocking filter that follows an ordinary one.
            filters.produce(new ContainerRequestFilterBuildItem.Builder(RestRefreshFilter.class.getName())
                    .setPriority(Integer.MIN_VALUE)
                    .setNonBlockingRequired(true)
                    .setPreMatching(true)
                    .setRegisterAsBean(true)
                    .build());
            return;
        }
        scanners.produce(new MethodScannerBuildItem(new MethodScanner() {
            @Override
            public List<HandlerChainCustomizer> scan(
                    MethodInfo method, ClassInfo resource, Map<String, Object> context) {
                return usage.isReachedFrom(resource.name())
                        ? List.of(new FixedHandlerChainCustomizer(
                                new RestRefreshFilter(), HandlerChainCustomizer.Phase.AFTER_MATCH))
                        : List.of();
            }
        }));
    }

    @BuildStep
    void confirmSessionEnd(StoreConfig config, BuildProducer<ContainerResponseFilterBuildItem> filters) {
        if (config.store() == StoreConfig.Kind.REDIS) {
            filters.produce(new ContainerResponseFilterBuildItem.Builder(RestSessionEndFilter.class.getName())
                    .setRegisterAsBean(true)
                    .build());
        }
    }

    @BuildStep
    AdditionalBeanBuildItem answerUnavailableState() {
        return new AdditionalBeanBuildItem(UnavailableStateHandler.class);
    }

    /** An exception mapper in a resource serves that resource alone. */
    static Stream<DotName> sharedCode(IndexView index) {
        Stream<ClassInfo> annotated = SHARED_CODE.stream()
                .flatMap(annotation -> index.getAnnotations(annotation).stream())
                .filter(found -> !found.name().local().endsWith("ServerExceptionMapper")
                        || !StateUsage.classOf(found.target()).hasDeclaredAnnotation("jakarta.ws.rs.Path"))
                .map(found -> StateUsage.classOf(found.target()));
        Stream<ClassInfo> policies =
                index.getAllKnownImplementations("io.quarkus.vertx.http.runtime.security.HttpSecurityPolicy").stream();
        return Stream.concat(annotated, policies).map(ClassInfo::name);
    }

    static byte @Nullable [] bytecode(ClassLoader loader, DotName name) {
        try {
            return IoUtil.readClassAsBytes(loader, name.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
