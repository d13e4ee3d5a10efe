package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.runtime.props.LinkFields;
import io.quarkiverse.cerebral.runtime.props.PropsBinder;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.url.UrlFormat;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes a route's URL, as routes see it, from props and mapped state. Both methods throw an
 * {@link IllegalArgumentException} if those do not fill the pattern.
 */
record UrlWriter(RouteEntry route, PropsBinder binder, UrlFormat format) {

    /** Where the app is when the signal has these props. State keys show the state, whatever the props say. */
    String address(Dict props, Reader state) {
        return write(props, state, false);
    }

    /** The URL that hands these props over. A prop named as a mapped value stands in for the state. */
    String link(Dict props, Reader state) {
        return write(props, state, true);
    }

    private String write(Dict props, Reader state, boolean link) {
        Class<?> declared = route.props();
        DeclaredType type = declared == null ? DeclaredType.ANY : binder.typeOf(declared);
        Dict visible = (Dict) Objects.requireNonNull(type.withoutSecrets(props));
        // A record gives these back by itself, and the engine has filled them in for whoever left them out.
        Dict shown = declared == null ? visible : declared(visible, type, !link && type.isClosed());
        RouteMapping mapping = route.mapping();
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        if (mapping.keys.isEmpty()) {
            shown.forEach((name, value) -> putProp(values, name, value, type, name));
            return route.pattern().write(values, format);
        }
        Reader reader = state.within(mapping.module, visible);
        // A path cannot do without its values, mapped or not.
        for (String group : route.pattern().requiredNames()) {
            if (visible.containsKey(group)
                    && mapping.keys.stream().noneMatch(key -> key.name().equals(group))) {
                values.put(group, visible.get(group));
            }
        }
        for (RouteMapping.Key key : mapping.keys) {
            if (key.kind() == RouteMapping.Kind.PROP) {
                Path path = Objects.requireNonNull(key.tag().constant);
                Object prop = path.find(isInPath(key.name()) ? visible : shown);
                Object value = Values.orNull(prop == Values.ABSENT && link ? visible.find(key.name()) : prop);
                if (value != null) {
                    putProp(values, key.name(), value, type, path.size() == 1 ? path.get(0) : "");
                }
            } else {
                Object given = link ? visible.find(key.name()) : Values.ABSENT;
                Object value = given == Values.ABSENT ? RouteMapping.read(reader, key.tag()) : given;
                if (value != null) {
                    values.put(key.name(), new LinkFields(binder, format).ordinary(value, binder.typeOf(key.type())));
                }
            }
        }
        return route.pattern().write(values, format);
    }

    private Dict declared(Dict props, DeclaredType type, boolean withoutDefaults) {
        Dict kept = Dict.EMPTY;
        for (Map.Entry<String, @Nullable Object> prop : props.entrySet()) {
            DeclaredType.Property property = type.properties().get(prop.getKey());
            boolean byItself =
                    withoutDefaults && property != null && property.type().isDefault(prop.getValue());
            if (isInPath(prop.getKey()) || (type.fields().containsKey(prop.getKey()) && !byItself)) {
                kept = kept.with(prop.getKey(), prop.getValue());
            }
        }
        return kept;
    }

    /** @param name in the URL, where the prop may have another */
    private void putProp(
            Map<String, @Nullable Object> values,
            String name,
            @Nullable Object value,
            DeclaredType owner,
            String prop) {
        DeclaredType.Property property = owner.properties().get(prop);
        if (property == null || isInPath(name)) {
            values.put(name, value);
        } else {
            new LinkFields(binder, format).put(values, name, value, property, owner.isClosed());
        }
    }

    private boolean isInPath(String name) {
        return route.pattern().names().contains(name);
    }
}
