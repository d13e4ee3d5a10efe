package io.quarkiverse.cerebral.runtime.scope;

import io.opentelemetry.context.Context;
import jakarta.inject.Singleton;

/** Moves the trace of a thread that has no Vert.x context into one. It is a bean only with OpenTelemetry. */
@Singleton
public final class TracePropagation implements QuarkusCarrier.ThreadState {

    @Override
    @SuppressWarnings("MustBeClosedChecker") // The Vert.x context is dropped with the execution.
    public Runnable capture() {
        Context trace = Context.current();
        return () -> trace.makeCurrent();
    }
}
