package io.quarkiverse.cerebral;

import io.quarkiverse.cerebral.runtime.tree.spec.AccessorSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec.Kind;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes {@link Tag}s. Meant for a static import; safe on any thread.
 *
 * <p>A place is named by an {@link Accessor}, as in {@code moduleState(Cart::lines)}, or by a text, as in
 * {@code moduleState("lines")}. The first has the accessor's type, and its use is always checked strictly. Records and
 * collections that are read through it are shared, and cannot be changed.
 *
 * <p>A template may hold other tags: {@code state("users.{props.id}.name")}. Such a tag is always one piece: one segment of
 * a path, dots and all, or percent-encoded where it becomes a URL. {@code {+props.path}} inserts it raw. It must give a text,
 * number or boolean, or the step fails. A backslash makes the next dot, brace or backslash an ordinary character.
 *
 * <p>A malformed template is refused at once with an {@link IllegalArgumentException}. Never join a visitor's text into a
 * template: pass it as a prop.
 */
public final class Tags {

    private Tags() {}

    /** A value in the state of the one module whose state is an {@code S}. */
    public static <S, T extends @Nullable Object> Tag<T> state(Accessor<S, T> accessor) {
        return new Tag<>(TagSpec.of(Kind.STATE, AccessorSpec.of(accessor)));
    }

    /** The state of the one module whose state is of this class, without its computed values and child modules. */
    public static <S> Tag<S> state(Class<S> type) {
        return new Tag<>(TagSpec.whole(Kind.STATE, Objects.requireNonNull(type, "type")));
    }

    /**
     * A value in the state of the module whose signal, handler, computed value or reaction uses the tag. That state must be
     * an {@code S}. Outside any module, as in a test, it means the same as {@link #state(Accessor)}.
     */
    public static <S, T extends @Nullable Object> Tag<T> moduleState(Accessor<S, T> accessor) {
        return new Tag<>(TagSpec.of(Kind.MODULE_STATE, AccessorSpec.of(accessor)));
    }

    /** The prop that has the accessor's name, whichever record supplied it. */
    public static <P, T extends @Nullable Object> Tag<T> props(Accessor<P, T> accessor) {
        return new Tag<>(TagSpec.of(Kind.PROPS, AccessorSpec.of(accessor)));
    }

    /** The value under a key of a map in state or props. The key is a value or a tag, and is one segment, dots and all. */
    public static <V extends @Nullable Object> Tag<V> entry(Tag<? extends Map<?, V>> map, Object key) {
        return new Tag<>(Specs.of(map).entry(Objects.requireNonNull(key, () -> "The key of " + map + " is null.")));
    }

    /** The element at an index, from 0, of a list in state or props. */
    public static <E extends @Nullable Object> Tag<E> item(Tag<? extends List<E>> list, long index) {
        if (index < 0) {
            throw new IllegalArgumentException("An index of " + list + " cannot be negative, but is " + index + ".");
        }
        return new Tag<>(Specs.of(list).item(index));
    }

    /** As {@link #item(Tag, long)}, at the index that a tag gives. */
    public static <E extends @Nullable Object> Tag<E> item(Tag<? extends List<E>> list, Tag<?> index) {
        return new Tag<>(Specs.of(list).item(Objects.requireNonNull(index, "index")));
    }

    /** A path from the root of the state tree. The empty path is the whole tree. */
    public static Tag<Object> state(String path) {
        return new Tag<>(TagSpec.parse(Kind.STATE, path));
    }

    /** A path in the state of the module whose signal, handler, computed value or reaction uses the tag. */
    public static Tag<Object> moduleState(String path) {
        return new Tag<>(TagSpec.parse(Kind.MODULE_STATE, path));
    }

    /** A path in the props. Reading through a missing or null parent fails. The empty path is all props. */
    public static Tag<Object> props(String path) {
        return new Tag<>(TagSpec.parse(Kind.PROPS, path));
    }

    /** A text with tags filled in. */
    public static Tag<String> string(String template) {
        return new Tag<>(TagSpec.parse(Kind.STRING, template));
    }

    /** The result of a function, which is called at every read. For a cached value, use {@link Computed}. */
    public static Tag<Object> compute(Function<StateReader, ? extends @Nullable Object> function) {
        return new Tag<>(TagSpec.holding(Kind.COMPUTE, Objects.requireNonNull(function, "function")));
    }

    /** Any value, with the tags in its maps and lists filled in. This is how an operator reads its arguments. */
    public static Tag<Object> value(@Nullable Object value) {
        return new Tag<>(TagSpec.holding(Kind.VALUE, value));
    }
}
