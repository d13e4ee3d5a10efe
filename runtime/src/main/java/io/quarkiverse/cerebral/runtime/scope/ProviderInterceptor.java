package io.quarkiverse.cerebral.runtime.scope;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.ProviderCalls;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import jakarta.annotation.Priority;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Shows a provider's calls to listeners and mocks. It comes first, so that a mock also stands in for retries and caches. */
@ProviderBinding
@Interceptor
@Priority(Interceptor.Priority.PLATFORM_BEFORE)
public class ProviderInterceptor {

    private final Apps apps;

    ProviderInterceptor(Apps apps) {
        this.apps = apps;
    }

    @AroundInvoke
    @Nullable
    Object call(InvocationContext call) throws Exception {
        App app = apps.find();
        if (app == null || !app.engine().observesProviders()) {
            return call.proceed();
        }
        return ProviderCalls.call(
                app.engine(),
                StepContext.current(),
                call.getInterceptorBinding(ProviderBinding.class).value(),
                call.getMethod().getName(),
                Arrays.asList(call.getParameters()),
                call.getMethod().getGenericReturnType(),
                call::proceed);
    }
}
