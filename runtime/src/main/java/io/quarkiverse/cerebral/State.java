package io.quarkiverse.cerebral;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes state. An action gets it from {@link ActionContext#state()}; any bean can inject it, where it means the
 * caller's app.
 *
 * <p>Inside a turn, a write is part of that turn. Outside one, a write through the injected {@code State} waits for a turn
 * of its own, and is refused on an event loop: run a signal there. The context of a {@code blocking} action, or of an async
 * one that has already returned, refuses writes.
 *
 * <p>A value may be null, a plain value, record, bean, map, list or tag, with tags inside maps and lists too. It is copied.
 * A write that cannot be made changes nothing and throws an {@link IllegalStateException} that names the cause. The
 * extension implements this interface; later versions may add methods.
 */
public interface State extends StateReader {

    /** Sets a value, and creates missing parents. An absent value removes the key. An action may also set its props. */
    void set(Tag<?> target, @Nullable Object value);

    /** Removes a key, if it is there. */
    void unset(Tag<?> target);

    /** Adds to the end of a list. */
    void push(Tag<?> list, @Nullable Object value);

    /** Removes the last element of a list, if it has one. */
    void pop(Tag<?> list);

    /** Removes the first element of a list, if it has one. */
    void shift(Tag<?> list);

    /** Adds to the start of a list. */
    void unshift(Tag<?> list, @Nullable Object value);

    /** Adds the elements of a list to the end of a list. Anything but a list is added as one element. */
    void concat(Tag<?> list, @Nullable Object values);

    /** Replaces up to {@code count} elements from {@code start}, which counts from the end when negative. */
    void splice(Tag<?> list, int start, int count, @Nullable Object... items);

    /** Sets each key of each source in the target, which is created if it is missing. */
    void merge(Tag<?> target, Object... sources);

    /** Negates a boolean. Absent and null become true. */
    void toggle(Tag<?> target);

    /** Adds one to a whole number. */
    default void increment(Tag<?> target) {
        increment(target, 1);
    }

    /** Adds to a whole number, in state or in an action's props. */
    void increment(Tag<?> target, long amount);

    /** Replaces a value with a function of it, with no other write in between, and returns the result. */
    <T extends @Nullable Object> T update(Tag<T> target, UnaryOperator<T> change);
}
