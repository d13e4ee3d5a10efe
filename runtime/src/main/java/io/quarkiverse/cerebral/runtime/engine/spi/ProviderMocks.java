package io.quarkiverse.cerebral.runtime.engine.spi;

import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers in place of providers, in tests. */
public interface ProviderMocks {

    /** The steps that run in place of a signal's own; null if it is not mocked. */
    default @Nullable StepSpec instead(SignalModel signal) {
        return null;
    }

    boolean mocks(String provider);

    boolean mocks(String provider, String method);

    /** The answer, as the given return type. */
    @Nullable
    Object answer(String provider, String method, List<? extends @Nullable Object> arguments, Type returnType)
            throws Exception;
}
