package io.quarkiverse.cerebral.runtime.routing;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.type.TypeFactory;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** What a declared type says about the spelling of its values. */
final class Declared {

    private Declared() {}

    static boolean isMap(Type type) {
        return TypeFactory.defaultInstance().constructType(type).isMapLikeType();
    }

    static boolean isList(Type type) {
        JavaType known = TypeFactory.defaultInstance().constructType(type);
        return known.isCollectionLikeType() || known.isArrayType();
    }

    /** Whether a record's component of this type has the value when a URL does not name it. */
    static boolean isDefault(Type type, @Nullable Object value) {
        if (type instanceof Class<?> known && known.isPrimitive()) {
            return Boolean.FALSE.equals(value) || (value instanceof Number number && number.doubleValue() == 0);
        }
        return value == null;
    }
}
