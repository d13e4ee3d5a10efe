package io.quarkiverse.cerebral.runtime.engine.scope;

import io.quarkiverse.cerebral.runtime.engine.spi.ContextCarrier;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** What all scopes of one engine share. */
public abstract class ScopeHost {

    final Limits limits;
    final ContextCarrier carrier;
    final @Nullable ScopeListener scopeListener;
    final LongAdder running = new LongAdder();

    protected ScopeHost(Limits limits, ContextCarrier carrier, @Nullable ScopeListener listener) {
        this.limits = limits;
        this.carrier = carrier;
        this.scopeListener = listener;
    }

    public final Limits limits() {
        return limits;
    }

    public final ContextCarrier carrier() {
        return carrier;
    }

    /** Executions that wait for a turn or a step, in all scopes. */
    public final long running() {
        return running.sum();
    }

    /** Called in a scope's first turn, to give it its reactions. */
    protected abstract void firstTurn(ScopeInstance scope, TurnOwner owner);

    /** Where a turn of the execution is played; null for the calling thread, as always outside the debugger. */
    protected abstract @Nullable Executor executorFor(TurnOwner owner);
}
