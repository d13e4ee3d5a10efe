package io.quarkiverse.cerebral.runtime.dev;

import io.quarkiverse.cerebral.runtime.dev.history.SourceLocations;
import io.quarkiverse.cerebral.runtime.dev.history.StepTracer;
import io.quarkiverse.cerebral.runtime.dev.page.OverlayEndpoint;
import io.quarkiverse.cerebral.runtime.live.LivePages;
import io.quarkus.arc.Arc;
import io.quarkus.runtime.annotations.Recorder;
import io.vertx.core.Handler;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Hands what the build found to the debugger, and makes the route of the overlay. */
@Recorder
public class DevUiRecorder {

    public Supplier<SourceLocations> sources(
            Map<String, Integer> lines, Map<String, String> providers, Set<String> packages, List<String> templates) {
        SourceLocations sources = new SourceLocations(lines, providers, packages, templates);
        StepTracer.install(sources);
        return () -> sources;
    }

    /** Only for an application that has live pages. */
    public Handler<RoutingContext> overlay(String devUi) {
        return new OverlayEndpoint(
                Arc.container().instance(Debugger.class).get().inspector(),
                secret -> Arc.container().instance(LivePages.class).get().appOf(secret),
                devUi);
    }
}
