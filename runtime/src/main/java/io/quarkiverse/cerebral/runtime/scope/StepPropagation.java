package io.quarkiverse.cerebral.runtime.scope;

import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import java.util.Map;
import org.eclipse.microprofile.context.spi.ThreadContextProvider;
import org.eclipse.microprofile.context.spi.ThreadContextSnapshot;
import org.jspecify.annotations.Nullable;

/**
 * Gives a callback the step that made it. A callback that no step made gets none, even when another visitor's action
 * completes what it waited for.
 */
public final class StepPropagation implements ThreadContextProvider {

    private static final ThreadContextSnapshot NO_STEP = snapshot(null);

    @Override
    public ThreadContextSnapshot currentContext(Map<String, String> properties) {
        StepContext step = StepContext.current();
        return step == null ? NO_STEP : snapshot(step);
    }

    @Override
    public ThreadContextSnapshot clearedContext(Map<String, String> properties) {
        return NO_STEP;
    }

    @Override
    public String getThreadContextType() {
        return "Cerebral";
    }

    private static ThreadContextSnapshot snapshot(@Nullable StepContext step) {
        return () -> {
            StepContext outer =
                    StepContext.swap(step == null || step.execution().isDone() ? null : step);
            return () -> StepContext.swap(outer);
        };
    }
}
