package io.quarkiverse.cerebral.runtime.engine.scope;

import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** An execution, as a scope sees it: it shares the fate of its turns, and is itself the first of them. */
public abstract class TurnOwner extends Turn {

    public abstract String signal();

    public abstract boolean isDone();

    /** Whether nobody waits for it. */
    public abstract boolean isSent();

    /** Whether it runs inside the turn of another execution. */
    protected abstract boolean isReaction();

    /** What {@link Carrier#capture} gave for it. */
    protected abstract @Nullable Object carried();

    /** Makes it known to a scope, which cancels it when it ends. */
    protected abstract void enlist(ScopeInstance on);

    protected abstract void turnKept(EngineThread thread);

    protected abstract void cancel(CancellationException reason, boolean log);

    /** Fails it, past all handlers. */
    protected abstract void abort(Throwable reason, boolean log);
}
