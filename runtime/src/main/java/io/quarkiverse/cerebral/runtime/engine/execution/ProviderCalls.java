package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.runtime.engine.spi.ProviderMocks;
import io.smallrye.mutiny.Uni;
import java.lang.reflect.Type;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** The way of every provider call: to a mock if there is one, and past the listeners. */
public final class ProviderCalls {

    private ProviderCalls() {}

    /**
     * Makes a call. When {@link Engine#observesProviders()} is false, this only calls {@code real}.
     *
     * @param step the calling step; without one the call can be mocked, but is not reported
     * @param returnType the generic type to which a mock's answer is converted
     */
    public static @Nullable Object call(
            Engine engine,
            @Nullable StepContext step,
            String provider,
            String method,
            List<? extends @Nullable Object> arguments,
            Type returnType,
            Callable<? extends @Nullable Object> real)
            throws Exception {
        ProviderMocks mocks = engine.mocks;
        Callable<? extends @Nullable Object> target = mocks != null && mocks.mocks(provider, method)
                ? () -> mocks.answer(provider, method, arguments, returnType)
                : real;
        ExecutionListener listener = engine.listener;
        if (step == null || listener == null) {
            return target.call();
        }
        ProviderCall call = new ProviderCall(step, provider, method, arguments, returnType);
        listener.providerCalled(call);
        Object result;
        try {
            result = target.call();
        } catch (Exception | Error e) {
            returned(listener, call, null, e);
            throw e;
        }
        call.async = result instanceof Uni || result instanceof CompletionStage;
        if (result instanceof Uni<?> uni) {
            return uni.onTermination()
                    .invoke((item, failure, cancelled) -> returned(
                            listener,
                            call,
                            item,
                            cancelled ? new CancellationException("It was cancelled.") : failure));
        }
        if (result instanceof CompletionStage<?> stage) {
            var unused = stage.whenComplete((item, failure) -> returned(listener, call, item, failure));
        } else {
            returned(listener, call, result, null);
        }
        return result;
    }

    private static void returned(
            ExecutionListener listener, ProviderCall call, @Nullable Object result, @Nullable Throwable error) {
        call.result = result;
        call.error = error;
        listener.providerReturned(call);
    }
}
