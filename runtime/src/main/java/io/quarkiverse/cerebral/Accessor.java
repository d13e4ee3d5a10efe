package io.quarkiverse.cerebral;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Names a component of a record, or a property of a bean, for a tag: {@code Cart::lines}. It is never called, so it must be a
 * method reference. A lambda, or a reference to any other method, is an {@link IllegalArgumentException}.
 *
 * @param <O> the record or bean
 * @param <T> the type of the value
 */
@FunctionalInterface
public interface Accessor<O, T extends @Nullable Object> extends Serializable {

    @Nullable
    T get(O owner);
}
