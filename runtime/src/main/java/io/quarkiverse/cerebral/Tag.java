package io.quarkiverse.cerebral;

import io.quarkiverse.cerebral.runtime.tree.spec.AccessorSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.Described;
import io.quarkiverse.cerebral.runtime.tree.spec.ParameterizedTypes;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import jakarta.enterprise.util.TypeLiteral;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Stands for a value that is looked up when it is needed. Made by {@link Tags}; immutable, so keep it in a constant.
 *
 * <p>An untyped tag gives null, a {@code Boolean}, {@code String}, {@code Long}, {@code Double}, {@code BigInteger},
 * {@code BigDecimal}, {@link FileValue}, or an unmodifiable {@code Map} or {@code List} of those. A typed one converts the
 * value with Jackson, and reading it fails with an {@link IllegalStateException} if the value does not fit.
 *
 * @param <T> what reading it gives
 */
public final class Tag<T extends @Nullable Object> extends Described<TagSpec> {

    Tag(TagSpec spec) {
        super(spec);
    }

    /** A component of the record, or a property of the bean, that this state or props tag stands for. */
    public <U extends @Nullable Object> Tag<U> at(Accessor<? super T, U> accessor) {
        return new Tag<>(Specs.of(this).at(AccessorSpec.of(accessor)));
    }

    /** The same tag, read as the given class. */
    public <U> Tag<U> as(Class<U> type) {
        return typed(boxed(type));
    }

    /** The same tag, read as a generic type: {@code as(new TypeLiteral<Set<String>>() {})}. */
    public <U> Tag<U> as(TypeLiteral<U> type) {
        return typed(type.getType());
    }

    /** The same tag, read as a list. */
    public <U> Tag<List<U>> listOf(Class<U> element) {
        return typed(ParameterizedTypes.of(List.class, boxed(element)));
    }

    /** The same tag, read as a map in the order of its keys. */
    public <U> Tag<Map<String, U>> mapOf(Class<U> value) {
        return typed(ParameterizedTypes.of(Map.class, String.class, boxed(value)));
    }

    private <U> Tag<U> typed(Type type) {
        return new Tag<>(Specs.of(this).as(type));
    }

    private static Class<?> boxed(Class<?> type) {
        return (Class<?>) ParameterizedTypes.boxed(type);
    }

    /** The tag as messages and the debugger show it, such as {@code props.id}. */
    @Override
    public String toString() {
        return Specs.of(this).toString();
    }
}
