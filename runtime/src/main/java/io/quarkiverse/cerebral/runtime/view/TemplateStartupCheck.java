package io.quarkiverse.cerebral.runtime.view;

import io.quarkiverse.cerebral.runtime.boot.EngineCustomizer;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.routing.RouteEntry;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkus.qute.Engine;
import io.quarkus.qute.Template;
import io.quarkus.qute.runtime.QuteRecorder.QuteContext;
import jakarta.annotation.Priority;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Adds the mistakes in the application's templates to the start-up report. It comes last, when the routes are known. */
@Singleton
@Priority(-1000)
class TemplateStartupCheck implements EngineCustomizer {

    private final Instance<Engine> qute;
    private final Instance<Routing> routing;
    private final QuteContext files;

    TemplateStartupCheck(Instance<Engine> qute, Instance<Routing> routing, QuteContext files) {
        this.qute = qute;
        this.routing = routing;
        this.files = files;
    }

    @Override
    public void customize(EngineBuilder engine) {
        engine.check(modules -> mistakes(modules, qute.get(), routing.get()));
    }

    private List<String> mistakes(ModuleNode modules, Engine templates, Routing routes) {
        List<String> mistakes = new ArrayList<>();
        Set<String> names = new TreeSet<>(files.getTemplates().keySet());
        for (RouteEntry route : routes.routes()) {
            String view = route.view();
            if (view != null && templates.getTemplate(view) == null) {
                mistakes.add(route + ": " + Views.missing(view));
            } else if (view != null && !files.getVariants().containsKey(view)) {
                // It may come from a locator of the application's.
                names.add(view);
            }
        }
        TemplateChecks checks = new TemplateChecks(modules, signal -> routes.routeOf(signal) != null);
        for (String name : names) {
            Template template = templates.getTemplate(name);
            if (template != null) {
                checks.check(name, template);
            }
        }
        mistakes.addAll(checks.mistakes());
        return mistakes;
    }
}
