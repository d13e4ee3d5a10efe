package io.quarkiverse.cerebral.runtime.dev.replay;

import io.quarkiverse.cerebral.http.HttpResponse;
import io.quarkiverse.cerebral.runtime.dev.history.StepTracer;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;

/** What a step may do beyond changing state, which decides how a replay treats it. */
enum StepEffect {
    /** An operator that works on state and props, or starts a signal. */
    NONE,

    /** {@code delay} or {@code debounce}. */
    TIMER,

    /** An operator of the HTTP provider. */
    HTTP,

    /** The application's code, in a turn. It must not block, so it seldom reaches outside other than through providers. */
    CODE,

    /** The application's async or blocking code, which is where a database or another service is called. */
    WAITING_CODE;

    static StepEffect of(StepSpec step) {
        if (step.body == null) {
            return NONE;
        }
        String owner = step.body.getClass().getName();
        boolean waits = step.kind == StepSpec.Kind.ASYNC || step.kind == StepSpec.Kind.BLOCKING;
        if (step.method() != null || !StepTracer.isExtension(owner)) {
            return waits ? WAITING_CODE : CODE;
        }
        if (owner.startsWith(HttpResponse.class.getPackageName())) {
            return HTTP;
        }
        return step.name().matches("(delay|debounce)\\(.*") ? TIMER : NONE;
    }
}
