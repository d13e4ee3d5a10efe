package io.quarkiverse.cerebral.runtime.engine;

import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers in place of providers, in tests. */
public interface ProviderMocks {

    boolean mocks(String provider);

    boolean mocks(String provider, String method);

    /** The answer, as the given return type. */
    @Nullable
    Object answer(String provider, String method, List<? extends @Nullable Object> arguments, Type returnType)
            throws Exception;
}
