package io.quarkiverse.cerebral.deployment.live;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.quarkiverse.cerebral.deployment.MistakeBuildItem;
import io.quarkiverse.cerebral.deployment.OptionalExtension;
import io.quarkiverse.cerebral.runtime.live.ClientScript;
import io.quarkiverse.cerebral.runtime.live.LiveRecorder;
import io.quarkiverse.cerebral.runtime.live.ResourcePages;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.deployment.ApplicationArchive;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.AdditionalIndexedClassesBuildItem;
import io.quarkus.deployment.builditem.ApplicationArchivesBuildItem;
import io.quarkus.deployment.builditem.nativeimage.NativeImageProxyDefinitionBuildItem;
import io.quarkus.deployment.builditem.nativeimage.NativeImageResourceBuildItem;
import io.quarkus.resteasy.reactive.server.spi.MethodScannerBuildItem;
import io.quarkus.resteasy.reactive.spi.ContainerResponseFilterBuildItem;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.deployment.RouteBuildItem;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.Priorities;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.MethodInfo;
import org.jboss.resteasy.reactive.server.model.FixedHandlerChainCustomizer;
import org.jboss.resteasy.reactive.server.model.HandlerChainCustomizer;
import org.jboss.resteasy.reactive.server.processor.scanning.MethodScanner;
import org.jspecify.annotations.Nullable;

/** Adds live pages when the application has Qute and WebSockets Next. It names no type of either, as they may be absent. */
class LiveProcessor {

    private static final String LIVE = "io.quarkiverse.cerebral.runtime.live.";

    private static final Pattern CONNECT = Pattern.compile("\\{#connect[\\s/}]");

    /** After Quarkus Security's handlers, and before the socket's own route. */
    private static final int ORDER = -1;

    private static boolean isPossible() {
        return OptionalExtension.QUTE.isPresent() && OptionalExtension.WEBSOCKETS_NEXT.isPresent();
    }

    @BuildStep
    void beans(BuildProducer<AdditionalBeanBuildItem> beans, BuildProducer<NativeImageResourceBuildItem> resources) {
        if (OptionalExtension.QUTE.isPresent()) {
            beans.produce(AdditionalBeanBuildItem.unremovableOf(LIVE + "region.ConnectSection$Factory"));
        }
        if (isPossible()) {
            beans.produce(AdditionalBeanBuildItem.builder()
                    .addBeanClasses(
                            LIVE + "LivePages", LIVE + "SocketRegistry", LIVE + "LiveSocket", LIVE + "LiveSocket$Check")
                    .setUnremovable()
                    .build());
            resources.produce(new NativeImageResourceBuildItem(ClientScript.RESOURCE));
        }
    }

    /** The filter runs before that of quarkus-rest-qute, which renders the template. */
    @BuildStep
    void resourcePages(
            BuildProducer<MethodScannerBuildItem> scanners, BuildProducer<ContainerResponseFilterBuildItem> filters) {
        if (!isPossible()) {
            return;
        }
        filters.produce(new ContainerResponseFilterBuildItem.Builder(LIVE + "ResourcePages")
                .setPriority(Priorities.USER + 1)
                .setRegisterAsBean(true)
                .build());
        scanners.produce(new MethodScannerBuildItem(new MethodScanner() {
            @Override
            public List<HandlerChainCustomizer> scan(
                    MethodInfo method, ClassInfo resource, Map<String, Object> context) {
                return method.returnType().toString().contains("io.quarkus.qute.TemplateInstance")
                        ? List.of(new FixedHandlerChainCustomizer(
                                new ResourcePages(), HandlerChainCustomizer.Phase.AFTER_METHOD_INVOKE))
                        : List.of();
            }
        }));
    }

    /** For the response and the identity that take a page's cookies. */
    @BuildStep
    void responseProxy(BuildProducer<NativeImageProxyDefinitionBuildItem> proxies) {
        if (isPossible()) {
            proxies.produce(new NativeImageProxyDefinitionBuildItem(HttpServerResponse.class.getName()));
            proxies.produce(new NativeImageProxyDefinitionBuildItem(SecurityIdentity.class.getName()));
        }
    }

    /** WebSockets Next starts its server side only if the index holds an endpoint. */
    @BuildStep
    void index(BuildProducer<AdditionalIndexedClassesBuildItem> classes) {
        if (isPossible()) {
            classes.produce(new AdditionalIndexedClassesBuildItem(LIVE + "LiveSocket"));
        }
    }

    /** Without a socket a region would render once and never change, and nobody would be told why. */
    @BuildStep
    void checkSocket(ApplicationArchivesBuildItem archives, BuildProducer<MistakeBuildItem> mistakes) {
        if (!OptionalExtension.QUTE.isPresent() || isPossible()) {
            return;
        }
        for (ApplicationArchive archive : archives.getAllApplicationArchives()) {
            archive.accept(tree -> connectedTemplates(tree.getPath("templates"))
                    .forEach(name -> mistakes.produce(OptionalExtension.WEBSOCKETS_NEXT.missing(name, "{#connect}"))));
        }
    }

    private static List<String> connectedTemplates(@Nullable Path folder) {
        List<String> names = new ArrayList<>();
        try (Stream<Path> files = folder == null ? Stream.empty() : Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                // Any bytes are text in this charset.
                if (CONNECT.matcher(Files.readString(file, ISO_8859_1)).find()) {
                    names.add("templates/" + Objects.requireNonNull(folder).relativize(file));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return names;
    }

    @BuildStep
    @Record(ExecutionTime.RUNTIME_INIT)
    void routes(LiveRecorder recorder, BuildProducer<RouteBuildItem> routes) {
        if (isPossible()) {
            routes.produce(RouteBuildItem.builder()
                    .orderedRoute("/" + ClientScript.PATH, ORDER)
                    .handler(recorder.client())
                    .build());
            routes.produce(RouteBuildItem.builder()
                    .orderedRoute("/" + LiveRecorder.SOCKET, ORDER)
                    .handler(recorder.handshake())
                    .build());
        }
    }
}
