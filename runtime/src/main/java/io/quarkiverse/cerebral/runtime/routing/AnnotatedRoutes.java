package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.router.RouteDefinition;
import io.quarkiverse.cerebral.runtime.boot.Invoker;
import io.quarkus.arc.Arc;
import io.quarkus.arc.ArcContainer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The routes that the build found. */
public final class AnnotatedRoutes {

    /** One annotated method. A route on a signal has no call. */
    public record Model(
            String place,
            String module,
            String pattern,
            @Nullable String signal,
            @Nullable String view,
            boolean json,
            @Nullable Call call) {}

    /** How to call a method that adds to its route: its module's bean, and its place among the invokers. */
    public record Call(String bean, int invoker, int number) {}

    private final List<Model> models;
    private final List<Invoker> invokers;

    AnnotatedRoutes(List<Model> models, List<Invoker> invokers) {
        this.models = models;
        this.invokers = invokers;
    }

    /** Calls the methods that add to their routes. One that fails is reported and left out. */
    List<DeclaredRoute> define(Consumer<String> mistakes) {
        List<DeclaredRoute> routes = new ArrayList<>();
        for (Model model : models) {
            try {
                routes.add(new DeclaredRoute(model.place(), model.module(), define(model)));
            } catch (RuntimeException e) {
                mistakes.accept(model.place() + ": " + (e instanceof IllegalArgumentException ? e.getMessage() : e));
            }
        }
        return routes;
    }

    private RouteDefinition define(Model model) {
        RouteDefinition route = RouteDefinition.route(model.pattern());
        route = model.signal() == null ? route : route.signal(model.signal());
        route = model.view() == null ? route : route.view(model.view());
        route = model.json() ? route.json() : route;
        Call call = model.call();
        if (call == null) {
            return route;
        }
        ArcContainer container = Arc.container();
        Object module = container.instance(container.bean(call.bean())).get();
        if (invokers.get(call.invoker()).invoke(call.number(), module, route) instanceof RouteDefinition completed) {
            return completed;
        }
        throw new IllegalArgumentException("It returned null. Return the route that it was given.");
    }
}
