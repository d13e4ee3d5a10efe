package io.quarkiverse.cerebral;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs before every action of the application, and can add providers to its context. Register it as a bean or with
 * {@link ModuleDefinition#hook}. It runs in the action's turn and must not block; what it throws fails the step.
 */
@FunctionalInterface
public interface ActionHook {

    /**
     * Prepares one run of one action.
     *
     * @param context names the step and holds its props
     * @param previousProps the props that the step before started with; null before the first step
     * @return providers for this action by name, for {@link ActionContext#provider(String, Class)}; never null
     */
    Map<String, ?> before(ActionContext context, @Nullable Map<String, @Nullable Object> previousProps);
}
