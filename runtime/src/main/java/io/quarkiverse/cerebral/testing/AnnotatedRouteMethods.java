package io.quarkiverse.cerebral.testing;

import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import io.quarkiverse.cerebral.router.RouteDefinition;
import io.quarkiverse.cerebral.runtime.routing.DeclaredRoute;
import java.lang.reflect.Method;
import java.util.List;

/** Reads a module's annotated routes by reflection. */
final class AnnotatedRouteMethods {

    private AnnotatedRouteMethods() {}

    static List<DeclaredRoute> of(Object instance, String module) {
        return DeclaredMethods.of(instance.getClass()).stream()
                .filter(method -> method.isAnnotationPresent(Route.class))
                .map(method -> new DeclaredRoute(placeOf(method), module, define(instance, module, method)))
                .toList();
    }

    private static RouteDefinition define(Object instance, String module, Method method) {
        Route declared = method.getAnnotation(Route.class);
        RouteDefinition route = RouteDefinition.route(prefixOf(instance.getClass()) + declared.value());
        route = declared.view().isEmpty() ? route : route.view(declared.view());
        route = declared.json() ? route.json() : route;
        if (method.isAnnotationPresent(Signal.class)) {
            return route.signal(module.isEmpty() ? method.getName() : module + "." + method.getName());
        }
        if (List.of(method.getParameterTypes()).equals(List.of(RouteDefinition.class))
                && AnnotatedModules.call(instance, method, route) instanceof RouteDefinition completed) {
            return completed;
        }
        throw new IllegalArgumentException(
                placeOf(method) + ": A @Route method must be a @Signal, or else take and return a RouteDefinition.");
    }

    private static String prefixOf(Class<?> module) {
        for (Class<?> type = module; type != null; type = type.getSuperclass()) {
            if (type.isAnnotationPresent(Route.class)) {
                return type.getAnnotation(Route.class).value().replaceFirst("/$", "");
            }
        }
        return "";
    }

    private static String placeOf(Method method) {
        return method.getDeclaringClass().getSimpleName() + "." + method.getName();
    }
}
