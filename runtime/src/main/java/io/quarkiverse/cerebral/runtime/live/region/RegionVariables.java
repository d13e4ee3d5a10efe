package io.quarkiverse.cerebral.runtime.live.region;

import io.quarkiverse.cerebral.runtime.view.ViewState;
import io.quarkus.qute.CompletedStage;
import io.quarkus.qute.Mapper;
import io.quarkus.qute.ResolutionContext;
import io.quarkus.qute.Results;
import java.time.temporal.Temporal;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stands between a region and the template around it, and notes the variables that the region takes from there. When a
 * loop runs again, a row whose variables are the same need not be rendered.
 *
 * <p>This is a frame of Qute's own context and not a context of ours, because tags refuse any other kind.
 */
final class RegionVariables implements Mapper {

    /** A list, since there are one or two of them, and a map for each region would be a large part of a page. */
    private record Taken(
            String name, @Nullable Object value, @Nullable Taken next) {}

    private final Supplier<ViewState> view;
    private @Nullable Taken taken;
    private @Nullable ResolutionContext outer;

    RegionVariables(ResolutionContext outer, Supplier<ViewState> view) {
        this.outer = outer;
        this.view = view;
    }

    @Override
    public CompletionStage<Object> getAsync(String name) {
        if (name.equals("this")) {
            note(name, new Object());
            Object data = Objects.requireNonNull(outer).getData();
            return data instanceof RegionVariables around ? around.getAsync(name) : CompletedStage.of(data);
        }
        Object value = find(name);
        note(name, value);
        return value instanceof Unknown
                ? Results.notFound(name)
                : CompletedStage.of(view.get().adopt(name, value));
    }

    private synchronized void note(String name, @Nullable Object value) {
        taken = new Taken(name, value, without(name, taken));
    }

    private static @Nullable Taken without(String name, @Nullable Taken list) {
        if (list == null) {
            return null;
        }
        return list.name.equals(name) ? list.next : new Taken(list.name, list.value, without(name, list.next));
    }

    /** The context in which to render the region anew. */
    synchronized ResolutionContext begin() {
        taken = null;
        return Objects.requireNonNull(outer).createChild(this, null);
    }

    /** Lets go of the context, until {@link #moveTo} gives another. */
    synchronized void leave() {
        outer = null;
    }

    /** Looks in another context from now on, and tells whether all that was taken so far is the same there. */
    synchronized boolean moveTo(ResolutionContext next) {
        outer = next;
        for (ResolutionContext frame = next; frame != null; frame = frame.getParent()) {
            if (isOpaque(frame.getData())) {
                return false;
            }
        }
        for (Taken each = taken; each != null; each = each.next) {
            if (!same(each.value, find(each.name))) {
                return false;
            }
        }
        return true;
    }

    /** Not a variable, or none that can be had here and now: Qute goes on to look for itself. */
    private record Unknown(Object identity) {
        static final Unknown MISSING = new Unknown("missing");
    }

    private @Nullable Object find(String name) {
        for (ResolutionContext frame = outer; frame != null; frame = frame.getParent()) {
            Object data = frame.getData();
            if (isOpaque(data)) {
                return new Unknown(new Object());
            }
            if (data instanceof Mapper mapper && mapper.appliesTo(name)) {
                CompletableFuture<Object> value = mapper.getAsync(name).toCompletableFuture();
                if (!value.isDone() || value.isCompletedExceptionally()) {
                    return new Unknown(new Object());
                }
                if (!Results.isNotFound(value.join())) {
                    return value.join();
                }
            }
        }
        return Unknown.MISSING;
    }

    /** Such as the object of a {@code {#with}}, whose properties only Qute's resolvers know. */
    private static boolean isOpaque(@Nullable Object data) {
        // A rendering without data has a map with Qute's own marker.
        return data != null
                && !(data instanceof Mapper)
                && !(data instanceof Map<?, ?> map && (map.isEmpty() || map.containsKey("io.quarkus.qute.dataMap")));
    }

    /** State never changes in place, so identity settles it for maps and lists, whose equality ignores key order. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean same(@Nullable Object before, @Nullable Object now) {
        if (before instanceof Map.Entry<?, ?> entry && now instanceof Map.Entry<?, ?> other) {
            return same(entry.getKey(), other.getKey()) && same(entry.getValue(), other.getValue());
        }
        boolean scalar = before instanceof String
                || before instanceof Number
                || before instanceof Boolean
                || before instanceof Temporal;
        return before == now || ViewState.isSameObject(before, now) || (scalar && before != null && before.equals(now));
    }
}
