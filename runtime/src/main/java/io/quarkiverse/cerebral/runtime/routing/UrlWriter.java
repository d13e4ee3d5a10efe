package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.types.DeclaredTypes;
import io.quarkiverse.cerebral.runtime.url.UrlFormat;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes a route's URL, as routes see it, from props and mapped state. Both methods throw an
 * {@link IllegalArgumentException} if those do not fill the pattern.
 */
record UrlWriter(RouteEntry route, DeclaredTypes schemas, UrlFormat format) {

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
        DeclaredType schema = declared == null ? null : schemas.of(declared);
        Dict visible = schema == null ? props : (Dict) Objects.requireNonNull(schema.withoutSecrets(props));
        // A record gives these back by itself, and the engine has filled them in for whoever left them out.
        Dict shown = schema == null ? visible : declared(visible, schema, !link && schema.isClosed());
        RouteMapping mapping = route.mapping();
        if (mapping.keys.isEmpty()) {
            return route.pattern().write(shown, format);
        }
        Reader reader = state.within(mapping.module, visible);
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        // A path cannot do without its values, mapped or not.
        for (String group : route.pattern().requiredNames()) {
            if (visible.containsKey(group)
                    && mapping.keys.stream().noneMatch(key -> key.name().equals(group))) {
                values.put(group, visible.get(group));
            }
        }
        for (RouteMapping.Key key : mapping.keys) {
            Object value = Values.ABSENT;
            if (key.kind() == RouteMapping.Kind.PROP) {
                value = Objects.requireNonNull(key.tag().constant).find(isInPath(key.name()) ? visible : shown);
            }
            if (value == Values.ABSENT && link) {
                value = visible.find(key.name());
            }
            if (value == Values.ABSENT && key.kind() != RouteMapping.Kind.PROP) {
                value = RouteMapping.read(reader, key.tag());
            }
            if (Values.orNull(value) != null) {
                values.put(key.name(), spelled(value, key.type()));
            }
        }
        return route.pattern().write(values, format);
    }

    private Dict declared(Dict props, DeclaredType schema, boolean withoutDefaults) {
        Dict kept = Dict.EMPTY;
        for (Map.Entry<String, @Nullable Object> prop : props.entrySet()) {
            DeclaredType field = schema.fields().get(prop.getKey());
            if (isInPath(prop.getKey())) {
                kept = kept.with(prop.getKey(), prop.getValue());
            } else if (field != null && !(withoutDefaults && Declared.isDefault(field.type(), prop.getValue()))) {
                kept = kept.with(prop.getKey(), spelled(prop.getValue(), field.type()));
            }
        }
        return kept;
    }

    private boolean isInPath(String name) {
        return route.pattern().names().contains(name);
    }

    /** A declared list of one needs no brackets to read back as a list. */
    private @Nullable Object spelled(@Nullable Object value, Type type) {
        return !format.keepsTypes()
                        && value instanceof Vec list
                        && list.size() == 1
                        && !(list.get(0) instanceof Dict || list.get(0) instanceof Vec || "".equals(list.get(0)))
                        && Declared.isList(type)
                ? list.get(0)
                : value;
    }
}
