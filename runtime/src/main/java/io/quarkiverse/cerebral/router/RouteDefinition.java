package io.quarkiverse.cerebral.router;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.runtime.tree.spec.Described;
import io.quarkiverse.cerebral.runtime.tree.spec.RouteSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * A route built in code: for {@link ModuleDefinition#with}, {@link Router#addRoutes} and a {@link Route} method that maps
 * state. It is immutable, so each method returns a new route, and safe on any thread. No argument may be null.
 *
 * <p>Mistakes are found when the route is registered: a bad pattern, an unknown signal, a signal with two routes, props
 * mapped without a signal, or a mapping that would write outside the request scope.
 */
public final class RouteDefinition extends Described<RouteSpec> implements ModuleDefinition.Feature {

    private RouteDefinition(RouteSpec spec) {
        super(spec);
    }

    /** A route that matches the pattern and does nothing yet. */
    public static RouteDefinition route(String pattern) {
        return new RouteDefinition(new RouteSpec(Objects.requireNonNull(pattern, "pattern")));
    }

    /** Binds the signal with this full name, such as {@code users.opened}. */
    public RouteDefinition signal(String name) {
        return with(route -> route.signal = Objects.requireNonNull(name, "name"));
    }

    /** As {@link Route#view()}. */
    public RouteDefinition view(String template) {
        return with(route -> route.view = Objects.requireNonNull(template, "template"));
    }

    /** As {@link Route#json()}. */
    public RouteDefinition json() {
        return with(route -> route.json = true);
    }

    /**
     * Maps one value of the URL. Once a route has a map, its URL holds the mapped values only.
     *
     * <ul>
     *   <li>A state tag is set from the URL, and a change to that state updates the URL while this route is current.
     *       The text is converted to the type that the state's record declares, or else to that of the tag.
     *   <li>A props tag hands the value to the signal under the tag's name; the signal then gets no unmapped value.
     *   <li>A computed value or any other tag only goes into the URL. Use {@link #rmap} for the way back.
     * </ul>
     *
     * @param name a group of the pattern, or else a name in the query
     * @throws IllegalArgumentException if the name is mapped already
     */
    public RouteDefinition map(String name, Tag<?> tag) {
        if (Specs.of(this).map.containsKey(Objects.requireNonNull(name, "name"))) {
            throw new IllegalArgumentException(this + " maps \"" + name + "\" twice.");
        }
        return with(route -> route.map.put(name, Objects.requireNonNull(tag, "tag")));
    }

    /**
     * Sets state whenever a URL is routed here, after the map and before the signal.
     *
     * @param state the state tag to set
     * @param value read with the URL's values as props; whatever is missing from them reads as null
     */
    public RouteDefinition rmap(Tag<?> state, Tag<?> value) {
        return with(route ->
                route.rmap.put(Objects.requireNonNull(state, "state"), Objects.requireNonNull(value, "value")));
    }

    /** Nests routes, whose patterns follow this one. They are tried in order before it, and inherit nothing else. */
    public RouteDefinition routes(RouteDefinition... children) {
        return with(route -> {
            for (RouteDefinition child : children) {
                route.children.add(Specs.of(child));
            }
        });
    }

    private RouteDefinition with(Consumer<RouteSpec> change) {
        RouteSpec copy = Specs.of(this).copy();
        change.accept(copy);
        return new RouteDefinition(copy);
    }

    @Override
    public String toString() {
        return "route(" + Specs.of(this).path + ")";
    }
}
