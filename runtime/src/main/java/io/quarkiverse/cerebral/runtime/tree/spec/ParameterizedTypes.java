package io.quarkiverse.cerebral.runtime.tree.spec;

import com.fasterxml.jackson.databind.type.TypeFactory;
import java.lang.reflect.Type;

/** Makes generic types for the public API, which does not name Jackson. */
public final class ParameterizedTypes {

    private ParameterizedTypes() {}

    public static Type of(Class<?> raw, Class<?>... arguments) {
        return TypeFactory.defaultInstance().constructParametricType(raw, arguments);
    }
}
