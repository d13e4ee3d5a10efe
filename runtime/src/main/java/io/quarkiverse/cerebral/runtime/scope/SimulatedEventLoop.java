package io.quarkiverse.cerebral.runtime.scope;

import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.types.Strictness;
import io.quarkus.runtime.IOThreadDetector;
import org.jspecify.annotations.Nullable;

/**
 * Has Quarkus take the test kit's thread for the event loop while it plays turns and renders views, so that a test finds the
 * database call that production would refuse.
 */
public final class SimulatedEventLoop implements IOThreadDetector {

    private static final String PROBLEM = "It blocks, as Hibernate ORM and @Transactional do, but outside this test it"
            + " runs on the event loop, where that is refused. Do that work in a step of its own: call(...) of a"
            + " @Transactional or @Blocking method, or blocking(...).";

    private static final ThreadLocal<@Nullable Strictness> CURRENT = new ThreadLocal<>();

    /** Makes this thread count as the event loop, or with null stops that. Gives what to restore afterwards. */
    public static @Nullable Strictness swap(@Nullable Strictness strictness) {
        Strictness before = CURRENT.get();
        if (strictness == null) {
            CURRENT.remove();
        } else {
            CURRENT.set(strictness);
        }
        return before;
    }

    /** Whether the test kit is at work on this thread. */
    public static boolean isActive() {
        return CURRENT.get() != null;
    }

    @Override
    public boolean isInIOThread() {
        Strictness strictness = CURRENT.get();
        if (strictness == null) {
            return false;
        }
        StepContext step = StepContext.current();
        String place = step == null ? "A view, or a computed value that it reads" : step.toString();
        if (strictness.isOn()) {
            // Whoever asked throws, as in production. This adds the remedy.
            strictness.warn(place, PROBLEM);
        } else {
            strictness.report(place, PROBLEM);
        }
        return strictness.isOn();
    }
}
