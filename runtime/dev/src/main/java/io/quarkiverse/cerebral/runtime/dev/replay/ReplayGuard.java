package io.quarkiverse.cerebral.runtime.dev.replay;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Knows which steps of a replay may act outside it, and why the replay had to end, if it did. Thread-safe. */
final class ReplayGuard {

    private final Set<String> allowed = new HashSet<>();
    private boolean begun;
    private @Nullable String refusal;

    /** Until now the scopes were being set up, and the reactions that this ran could start and call nothing. */
    synchronized void begin(Collection<String> allowedSteps) {
        allowed.addAll(allowedSteps);
        begun = true;
    }

    /** Why the replay ended early; null if it did not. */
    synchronized @Nullable String refusal() {
        return refusal;
    }

    synchronized boolean hasBegun() {
        return begun;
    }

    synchronized boolean allows(String step) {
        return allowed.contains(step);
    }

    /** Keeps the first reason, and gives the error with which the step ends. */
    synchronized CancellationException refuse(String reason) {
        refusal = begun && refusal == null ? reason : refusal;
        return new CancellationException(reason);
    }
}
