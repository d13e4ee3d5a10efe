package io.quarkiverse.cerebral;

import org.jspecify.annotations.Nullable;

/**
 * Reads state, computed values and props through tags. It never blocks, and what it hands out never changes.
 *
 * <p>A read fails with an {@link IllegalStateException} when the value does not fit the tag's type, or lies in a narrower
 * scope than the reader's. The extension implements this interface; later versions may add methods.
 */
public interface StateReader {

    /** The tag's value; null when it is null or absent. */
    <T extends @Nullable Object> T get(Tag<T> tag);

    /** As {@link #get(Tag)} with other props, a record or map: for a computed value that takes props. */
    <T extends @Nullable Object> T get(Tag<T> tag, Object props);

    /** Whether there is a value, even a null one. */
    boolean has(Tag<?> tag);
}
