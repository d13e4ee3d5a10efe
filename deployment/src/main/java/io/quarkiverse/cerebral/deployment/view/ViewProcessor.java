package io.quarkiverse.cerebral.deployment.view;

import io.quarkiverse.cerebral.deployment.MistakeBuildItem;
import io.quarkiverse.cerebral.deployment.OptionalExtension;
import io.quarkiverse.cerebral.deployment.RouteBuildItem;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.bootstrap.classloading.QuarkusClassLoader;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.ConfigProvider;

/** Adds views when the application has Qute. It names none of Qute's types, which may be absent. */
class ViewProcessor {

    private static final String VIEW = "io.quarkiverse.cerebral.runtime.view.";

    @BuildStep
    void beans(BuildProducer<AdditionalBeanBuildItem> beans) {
        if (OptionalExtension.QUTE.isPresent()) {
            beans.produce(AdditionalBeanBuildItem.builder()
                    .addBeanClasses(
                            VIEW + "Views",
                            VIEW + "QuteSetup",
                            VIEW + "TemplateOutlines",
                            VIEW + "TemplateStartupCheck")
                    .setUnremovable()
                    .build());
        }
    }

    @BuildStep
    void checkViews(
            List<RouteBuildItem> routes, CombinedIndexBuildItem index, BuildProducer<MistakeBuildItem> mistakes) {
        // Only a running locator knows its templates; the check at start-up asks it.
        boolean located = Stream.of("io.quarkus.qute.Locate", "io.quarkus.qute.Locate$Locates")
                .anyMatch(name -> !index.getIndex().getAnnotations(name).isEmpty());
        for (RouteBuildItem route : routes) {
            String view = route.view();
            if (view != null && !OptionalExtension.QUTE.isPresent()) {
                mistakes.produce(OptionalExtension.QUTE.missing(route.place(), "The view \"" + view + "\""));
            } else if (view != null && !located && !exists(view)) {
                mistakes.produce(new MistakeBuildItem(
                        route.place(),
                        "There is no view \"" + view + "\". Add src/main/resources/templates/" + view
                                + (view.contains(".") ? "." : ".html.")));
            }
        }
    }

    private static boolean exists(String view) {
        List<String> suffixes = ConfigProvider.getConfig()
                .getOptionalValues("quarkus.qute.suffixes", String.class)
                .orElse(List.of("qute.html", "qute.txt", "html", "txt"));
        return Stream.concat(
                        view.contains(".") ? Stream.of(view) : Stream.empty(),
                        suffixes.stream().map(suffix -> view + "." + suffix))
                .anyMatch(file -> QuarkusClassLoader.isResourcePresentAtRuntime("templates/" + file));
    }
}
