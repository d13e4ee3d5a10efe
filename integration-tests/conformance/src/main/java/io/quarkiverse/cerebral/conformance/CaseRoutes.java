package io.quarkiverse.cerebral.conformance;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkiverse.cerebral.Operators;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.Tags;
import io.quarkiverse.cerebral.router.RouteDefinition;
import io.quarkiverse.cerebral.router.RouterOperators;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The routes, actions and expressions of a router case, in the public API. */
final class CaseRoutes {

    private CaseRoutes() {}

    static RouteDefinition[] routes(JsonNode routes) {
        return routes.valueStream().map(CaseRoutes::route).toArray(RouteDefinition[]::new);
    }

    private static RouteDefinition route(JsonNode given) {
        RouteDefinition route =
                RouteDefinition.route(given.path("path").asText()).routes(routes(given.path("routes")));
        if (given.hasNonNull("signal")) {
            route = route.signal(given.get("signal").asText());
        }
        for (Map.Entry<String, JsonNode> key : given.path("map").properties()) {
            route = route.map(key.getKey(), expression(key.getValue()));
        }
        for (Map.Entry<String, JsonNode> path : given.path("rmap").properties()) {
            route = route.rmap(Tags.state(path.getKey()), expression(path.getValue()));
        }
        return route;
    }

    static Step action(JsonNode given) {
        String name = given.path("do").asText();
        return switch (name) {
            case "set" -> Operators.set(Tags.state(given.path("path").asText()), expression(given.path("value")));
            case "goTo" -> RouterOperators.goTo(expression(given.path("url")));
            case "redirect" -> RouterOperators.redirect(expression(given.path("url")));
            case "redirectToSignal" ->
                RouterOperators.redirectToSignal(given.path("signal").asText(), expression(given.path("props")));
            case "reload" -> RouterOperators.reload();
            default -> throw new UnsupportedOperationException("No action \"" + name + "\".");
        };
    }

    private static Tag<Object> expression(JsonNode node) {
        String kind = node.isObject() && node.size() == 1 ? node.fieldNames().next() : "";
        JsonNode inner = node.path(kind);
        return switch (kind) {
            case "$state" -> Tags.state(inner.asText());
            case "$props" -> Tags.props(inner.asText());
            case "$compute" -> {
                Tag<Object> value = expression(inner);
                yield Tags.compute(read -> read.get(value));
            }
            // As JavaScript joins: unlike a string tag, it takes any expression, and spells null.
            case "$string" -> {
                List<Tag<Object>> parts = expressions(inner);
                yield Tags.compute(read -> parts.stream()
                        .map(part -> String.valueOf(read.get(part)))
                        .collect(Collectors.joining()));
            }
            case "$first" -> {
                List<Tag<Object>> choices = expressions(inner);
                yield Tags.compute(read -> first(read, choices));
            }
            case "$object" -> {
                Map<String, Object> members = new LinkedHashMap<>();
                inner.properties().forEach(member -> members.put(member.getKey(), expression(member.getValue())));
                yield Tags.value(members);
            }
            default -> Tags.value(Cases.value(node));
        };
    }

    private static List<Tag<Object>> expressions(JsonNode list) {
        return list.valueStream().map(CaseRoutes::expression).toList();
    }

    private static @Nullable Object first(StateReader read, List<Tag<Object>> choices) {
        return choices.stream()
                .map(read::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }
}
