package io.quarkiverse.cerebral.runtime.dev.history;

import io.quarkiverse.cerebral.http.HttpOptions;
import io.quarkiverse.cerebral.http.HttpResponse;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Failure;
import io.quarkiverse.cerebral.runtime.dev.values.SecretPlaces;
import io.quarkiverse.cerebral.runtime.dev.values.ValuePreviews;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.smallrye.mutiny.Uni;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Flow;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Turns the Java objects that pass through providers, notes and errors into values that the history may keep. */
public final class ValueCapture {

    /** @param described whether a part is only named, because it is no data */
    record Captured(@Nullable Object value, SecretPlaces mask, boolean described) {}

    private static final int FRAMES = 25;
    private static final int CAUSES = 5;
    private static final int MAX_DEPTH = 50;

    /** Reading these would use them up, or start them. */
    private static final List<Class<?>> UNTOUCHABLE = List.of(
            AutoCloseable.class, Iterator.class, Enumeration.class, Uni.class, Flow.Publisher.class, Future.class);

    private final Engine engine;
    private boolean described;

    private ValueCapture(Engine engine) {
        this.engine = engine;
    }

    static Captured of(Engine engine, @Nullable Object object) {
        ValueCapture capture = new ValueCapture(engine);
        Object value = capture.valueOf(object, 0);
        return new Captured(value, SecretPlaces.of(engine.types().ofValue(object)), capture.described);
    }

    static Captured ofEach(Engine engine, List<? extends @Nullable Object> objects) {
        List<Captured> each = objects.stream().map(object -> of(engine, object)).toList();
        return new Captured(
                Vec.from(each.stream().map(Captured::value).toList()),
                SecretPlaces.ofEach(each.stream().map(Captured::mask).toList()),
                false);
    }

    /** A call's arguments, as the history keeps them. */
    public static @Nullable Object valuesOf(Engine engine, List<? extends @Nullable Object> objects) {
        return ofEach(engine, objects).value();
    }

    private @Nullable Object valueOf(@Nullable Object object, int depth) {
        if (object == null || Converter.isFrozen(object)) {
            return object;
        }
        if (object instanceof byte[] bytes) {
            return describe(bytes.length + " bytes");
        }
        Class<?> type = object.getClass();
        if (depth > MAX_DEPTH || type.isSynthetic() || UNTOUCHABLE.stream().anyMatch(kind -> kind.isInstance(object))) {
            return describe(type.isSynthetic() ? "function" : type.getSimpleName());
        }
        try {
            return open(object, depth + 1);
        } catch (RuntimeException e) {
            // Providers may pass anything, and looking must not disturb them.
            return describe(type.getSimpleName());
        }
    }

    private @Nullable Object open(Object object, int depth) {
        if (object instanceof HttpOptions options) {
            return valueOf(options.asMap(), depth);
        }
        if (object instanceof HttpResponse response) {
            return Dict.of("status", (long) response.status())
                    .with("headers", valueOf(response.headers(), depth))
                    .with("result", valueOf(response.result(), depth));
        }
        if (object instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> entries = new LinkedHashMap<>();
            map.forEach((key, value) -> entries.put(String.valueOf(key), valueOf(value, depth)));
            return Dict.from(entries);
        }
        if (object instanceof Collection<?> list) {
            return Vec.from(
                    list.stream().map(element -> valueOf(element, depth)).toList());
        }
        return engine.converter().freeze(object, "the value");
    }

    private String describe(String what) {
        described = true;
        return "<" + what + ">";
    }

    /** The error without its details, which the caller weighs and keeps. */
    public static Failure failure(Throwable error) {
        Class<?> type = error.getClass();
        while (type.isAnonymousClass() || type == MisuseException.class) {
            type = type.getSuperclass();
        }
        Failure failure = new Failure(type.getSimpleName(), ValuePreviews.shorten(messageOf(error), 4_000));
        failure.className = type.getName();
        failure.constructor = constructorOf(type);
        failure.trace = traceOf(error);
        return failure;
    }

    private static String messageOf(Throwable error) {
        return Objects.requireNonNullElse(error.getMessage(), "");
    }

    private static @Nullable String constructorOf(Class<?> type) {
        boolean takesMessage = Arrays.stream(type.getConstructors())
                .anyMatch(constructor -> Arrays.equals(constructor.getParameterTypes(), new Class<?>[] {String.class}));
        return takesMessage && Exception.class.isAssignableFrom(type) && Modifier.isPublic(type.getModifiers())
                ? type.getCanonicalName()
                : null;
    }

    private static String traceOf(Throwable error) {
        StringBuilder trace = new StringBuilder();
        Throwable at = error;
        for (int i = 0; at != null && i < CAUSES; i++, at = at.getCause()) {
            trace.append(i == 0 ? "" : "Caused by: ").append(at.getClass().getName());
            trace.append(i == 0 ? "" : ": " + ValuePreviews.shorten(messageOf(at), 500))
                    .append('\n');
            Arrays.stream(at.getStackTrace())
                    .limit(FRAMES)
                    .forEach(frame -> trace.append("  at ").append(frame).append('\n'));
        }
        return trace.toString();
    }
}
