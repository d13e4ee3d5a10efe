package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.router.RouteDefinition;

/**
 * A route with its nested routes, before it is checked. As a feature of the root module it is an annotated route.
 *
 * @param place where it is written, for messages
 * @param module the module that its {@code moduleState} tags mean
 */
public record DeclaredRoute(String place, String module, RouteDefinition definition)
        implements ModuleDefinition.Feature {}
