package io.quarkiverse.cerebral.runtime.view;

import io.quarkiverse.cerebral.runtime.boot.EngineCustomizer;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.routing.RouteEntry;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkiverse.cerebral.runtime.types.Strictness;
import io.quarkus.qute.Engine;
import io.quarkus.qute.Template;
import io.quarkus.qute.i18n.MessageBundle;
import io.quarkus.qute.runtime.QuteRecorder.QuteContext;
import jakarta.annotation.Priority;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Adds the mistakes in the application's templates to the start-up report. It comes last, when the routes are known. */
@Singleton
@Priority(-1000)
class TemplateStartupCheck implements EngineCustomizer {

    private final Instance<Engine> qute;
    private final Instance<Routing> routing;
    private final QuteContext files;
    private final Strictness strictness;
    private final BeanManager beans;

    TemplateStartupCheck(
            Instance<Engine> qute,
            Instance<Routing> routing,
            QuteContext files,
            Strictness strictness,
            BeanManager beans) {
        this.strictness = strictness;
        this.beans = beans;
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
        Map<String, String> mistyped = new LinkedHashMap<>();
        StateTypeChecks types =
                new StateTypeChecks(modules, templates::getTemplate, this::takesInt, mistyped::putIfAbsent);
        for (String name : names) {
            Template template = templates.getTemplate(name);
            if (template != null) {
                checks.check(name, template);
                types.check(template);
            }
        }
        mistakes.addAll(checks.mistakes());
        mistyped.forEach((place, problem) -> strictness.report(place, problem, mistakes));
        return mistakes;
    }

    /** Whether a message such as {@code msg:items} has an {@code int} as that parameter. */
    private boolean takesInt(String message, int index) {
        return beans.getBeans(Object.class, Any.Literal.INSTANCE).stream()
                .flatMap(bean -> bean.getTypes().stream())
                .flatMap(type -> type instanceof Class<?> bundle && bundle.isAnnotationPresent(MessageBundle.class)
                        ? Arrays.stream(bundle.getMethods())
                        : Stream.empty())
                .filter(method -> message.endsWith(":" + method.getName())
                        && index < method.getParameterCount()
                        && isIn(method.getDeclaringClass(), message))
                .anyMatch(method -> method.getParameterTypes()[index] == int.class
                        || method.getParameterTypes()[index] == Integer.class);
    }

    private static boolean isIn(Class<?> bundle, String message) {
        MessageBundle named = bundle.getAnnotation(MessageBundle.class);
        boolean defaulted = named == null || named.value().equals(MessageBundle.DEFAULTED_NAME);
        return message.startsWith(
                named != null && !defaulted
                        ? named.value() + ":"
                        : bundle.isMemberClass() ? bundle.getEnclosingClass().getSimpleName() : "msg:");
    }
}
