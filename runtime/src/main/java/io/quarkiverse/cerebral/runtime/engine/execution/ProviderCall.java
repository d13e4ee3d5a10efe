package io.quarkiverse.cerebral.runtime.engine.execution;

import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call that an action made to a provider. Arguments and result are the Java objects, which may still change. */
public final class ProviderCall {

    private final StepContext step;
    private final String provider;
    private final String method;
    private final List<? extends @Nullable Object> arguments;
    private final Type returnType;
    volatile boolean async;
    volatile @Nullable Object result;
    volatile @Nullable Throwable error;

    ProviderCall(
            StepContext step,
            String provider,
            String method,
            List<? extends @Nullable Object> arguments,
            Type returnType) {
        this.step = step;
        this.provider = provider;
        this.method = method;
        this.arguments = arguments;
        this.returnType = returnType;
    }

    public StepContext step() {
        return step;
    }

    public String provider() {
        return provider;
    }

    public String method() {
        return method;
    }

    public List<? extends @Nullable Object> arguments() {
        return arguments;
    }

    public Type returnType() {
        return returnType;
    }

    /** Whether it returned a {@code Uni} or a {@code CompletionStage}; result and error are then that one's. */
    public boolean isAsync() {
        return async;
    }

    public @Nullable Object result() {
        return result;
    }

    public @Nullable Throwable error() {
        return error;
    }
}
