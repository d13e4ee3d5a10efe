package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes the detail of a page's event as JSON, with its tags filled in and without any server-only value. */
final class EventDetail {

    private static final String PLACE = "the event's detail";

    private final App app;
    private final Reader reader;
    private final Converter converter;

    private EventDetail(App app, Reader reader) {
        this.app = app;
        this.reader = reader;
        this.converter = app.engine().converter();
    }

    static String asJson(@Nullable Object detail, App app, Reader reader) {
        // This refuses a circle, or too great a depth, before the walk below could meet it.
        reader.resolve(detail, PLACE);
        EventDetail writer = new EventDetail(app, reader);
        return Json.write(writer.converter.freeze(writer.visible(detail), PLACE));
    }

    /** Goes by the class of each value, since the declared type of a component may be {@code Object} or a variable. */
    private @Nullable Object visible(@Nullable Object value) {
        if (value instanceof Tag<?> tag) {
            return visibleOfTag(tag, Specs.of(tag));
        }
        if (value instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> shown = new LinkedHashMap<>();
            map.forEach((key, each) -> shown.put(key, visible(each)));
            return shown;
        }
        if (value instanceof Optional<?> optional) {
            return visible(optional.orElse(null));
        }
        if ((value instanceof Object[] array ? Arrays.asList(array) : value) instanceof Collection<?> elements) {
            return elements.stream().map(this::visible).toList();
        }
        if (value == null) {
            return null;
        }
        DeclaredType type = converter.types().of(value.getClass());
        Object frozen = Values.orNull(type.redact(converter.freeze(value, PLACE, reader)));
        if (!(frozen instanceof Dict object)) {
            return frozen;
        }
        Map<String, @Nullable Object> shown = new LinkedHashMap<>(object);
        type.valuesOf(value).forEach((name, component) -> {
            if (holdsObjects(shown.get(name))) {
                shown.put(name, visible(component));
            }
        });

        return shown;
    }

    @SuppressWarnings("unchecked")
    private @Nullable Object visibleOfTag(Tag<?> tag, TagSpec spec) {
        if (spec.kind == TagSpec.Kind.VALUE) {
            return visible(spec.payload);
        }
        if (spec.kind == TagSpec.Kind.COMPUTE) {
            return visible(((Function<StateReader, ?>) Objects.requireNonNull(spec.payload)).apply(reader));
        }
        Object value = reader.value(spec);
        if (spec.isState()) {
            return Values.orNull(app.modules().schema().redact(reader.pathOf(spec), value));
        }
        if (holdsObjects(value) && spec.type == Object.class) {
            throw new MisuseException(tag + " holds an object of no declared type, so its server-only values cannot be"
                    + " left out of an event. Give it one with as(...), or use an accessor.");
        }
        return holdsObjects(value) ? visible(reader.get(tag)) : Values.orNull(value);
    }

    private static boolean holdsObjects(@Nullable Object value) {
        return value instanceof Dict
                || (value instanceof List<?> list && list.stream().anyMatch(EventDetail::holdsObjects));
    }
}
