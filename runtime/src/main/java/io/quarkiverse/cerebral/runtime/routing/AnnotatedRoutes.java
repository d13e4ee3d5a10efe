package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import io.quarkiverse.cerebral.router.RouteDefinition;
import io.quarkiverse.cerebral.runtime.boot.DeclarationSite;
import io.quarkiverse.cerebral.runtime.boot.ModuleClass;
import io.quarkiverse.cerebral.runtime.tree.spec.MethodSpec;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;

/** Reads the {@code @Route} annotations of modules, for the application and the test kit. */
public final class AnnotatedRoutes {

    private AnnotatedRoutes() {}

    /** Calls the methods that add to their routes. One that fails is reported and left out. */
    public static List<DeclaredRoute> of(List<ModuleClass> modules, BiConsumer<DeclarationSite, Throwable> failures) {
        List<DeclaredRoute> routes = new ArrayList<>();
        for (ModuleClass module : modules) {
            for (Method method : module.methodsWith(List.of(Route.class))) {
                try {
                    routes.add(new DeclaredRoute(
                            DeclarationSite.of(method).toString(), module.path(), define(module, method)));
                } catch (RuntimeException e) {
                    failures.accept(DeclarationSite.of(method), e);
                }
            }
        }
        // The order among equally specific patterns, which the build's check of unreachable routes assumes.
        routes.sort(Comparator.comparing(DeclaredRoute::place));
        return routes;
    }

    private static RouteDefinition define(ModuleClass module, Method method) {
        Route declared = method.getAnnotation(Route.class);
        Route prefix = module.annotation(Route.class);
        RouteDefinition route =
                RouteDefinition.route((prefix == null ? "" : prefix.value().replaceFirst("/$", "")) + declared.value());
        route = declared.view().isEmpty() ? route : route.view(declared.view());
        route = declared.json() ? route.json() : route;
        if (method.isAnnotationPresent(Signal.class)) {
            return route.signal(module.signalName(method));
        }
        if (!List.of(method.getParameterTypes()).equals(List.of(RouteDefinition.class))) {
            throw new IllegalArgumentException(
                    "A @Route method must be a @Signal, or else take and return a RouteDefinition.");
        }
        if (MethodSpec.invoke(method, module.instance(), route) instanceof RouteDefinition completed) {
            return completed;
        }
        throw new IllegalArgumentException("It returned null. Return the route that it was given.");
    }
}
