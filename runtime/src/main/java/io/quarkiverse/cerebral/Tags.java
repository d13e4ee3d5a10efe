package io.quarkiverse.cerebral;

import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec.Kind;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes {@link Tag}s. Meant for a static import; safe on any thread.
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
