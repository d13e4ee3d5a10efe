package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.props.PropsBinder;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Edits;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Holds the values of a visited URL, converted to the declared types before anything is changed.
 *
 * @param props for the signal
 * @param values as they stand in the URL; empty unless the route maps
 * @param state the values of the state keys that the URL has
 */
record UrlValues(RouteMapping mapping, Dict props, Dict values, Dict state) {

    /** @throws io.quarkiverse.cerebral.runtime.props.InvalidPropsException naming the value that does not fit */
    static UrlValues of(RouteMatch match, PropsBinder binder) {
        RouteMapping mapping = match.route().mapping();
        Class<?> declared = match.route().props();
        if (mapping.keys.isEmpty() && mapping.reverse.isEmpty()) {
            return new UrlValues(mapping, binder.bind(declared, match.values()), Dict.EMPTY, Dict.EMPTY);
        }
        Dict values = binder.bind(null, match.values());
        Dict picked = Dict.EMPTY;
        Dict state = Dict.EMPTY;
        for (RouteMapping.Key key : mapping.keys) {
            if (key.kind() == RouteMapping.Kind.PROP) {
                Path path = Objects.requireNonNull(key.tag().constant);
                DeclaredType type = declared == null
                        ? DeclaredType.ANY
                        : binder.typeOf(declared).at(path);
                picked = Edits.set(picked, path, prop(key.name(), values.get(key.name()), type, match, binder));
            } else if (key.kind() == RouteMapping.Kind.STATE && values.find(key.name()) != null) {
                Object value = key.type() == Object.class
                        ? values.find(key.name())
                        : binder.convert(key.type(), key.name(), match.values());
                state = state.with(key.name(), value);
            }
        }
        return new UrlValues(
                mapping, binder.bind(declared, mapping.picksProps ? picked : match.values()), values, state);
    }

    /** Only the declared type tells how several fields nest. A single one is converted later, with the other props. */
    private static @Nullable Object prop(
            String name, @Nullable Object sent, DeclaredType type, RouteMatch match, PropsBinder binder) {
        if (type.kind() == DeclaredType.Kind.ANY || !(sent == null || sent instanceof Dict || sent instanceof Vec)) {
            return sent;
        }
        Object converted = binder.convert(type.type(), name, match.values());
        return converted == Values.ABSENT && type.kind() == DeclaredType.Kind.LIST
                ? Vec.EMPTY
                : Values.orNull(converted);
    }

    /**
     * Sets the mapped state, and then that of the rmap.
     *
     * @param complete whether the router wrote the URL itself, so that what it lacks was empty
     */
    void write(StepContext step, boolean complete) {
        Reader reader = step.within(mapping.module, values);
        for (RouteMapping.Key key : mapping.keys) {
            if (key.kind() == RouteMapping.Kind.STATE) {
                Path path = reader.pathOf(key.tag());
                Object given = state.find(key.name());
                Object kept = Values.orNull(reader.read(path));
                step.write(
                        path,
                        given != Values.ABSENT
                                ? given
                                : complete ? emptied(step.converter().types().of(key.type()), kept) : kept);
            }
        }
        for (RouteMapping.Reverse reverse : mapping.reverse) {
            step.write(reader.pathOf(reverse.target()), RouteMapping.read(reader, reverse.value()));
        }
    }

    private static @Nullable Object emptied(DeclaredType type, @Nullable Object value) {
        if (value instanceof Vec) {
            return Vec.EMPTY;
        }
        if (value instanceof Dict && type.kind() == DeclaredType.Kind.MAP) {
            return Dict.EMPTY;
        }
        return type.rawClass().isPrimitive() ? value : null;
    }
}
