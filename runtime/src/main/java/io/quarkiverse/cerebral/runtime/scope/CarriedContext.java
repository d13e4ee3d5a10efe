package io.quarkiverse.cerebral.runtime.scope;

import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkus.arc.InjectableContext.ContextState;
import io.quarkus.arc.ManagedContext;
import io.vertx.core.impl.ContextInternal;
import org.jspecify.annotations.Nullable;

/**
 * Holds the contexts that follow one execution across threads: a Vert.x context of its own, and a CDI request context
 * that is active in it.
 */
final class CarriedContext {

    final Run run;
    final ContextInternal context;
    final @Nullable ContextInternal callerContext;
    final Thread callerThread = Thread.currentThread();

    private final RequestContexts requests;
    private final RequestContexts.Caller caller;
    private volatile @Nullable ContextState state;

    // Guarded by this.
    private boolean ownsState;
    private boolean released;

    /** On the caller's thread. */
    CarriedContext(
            Run run, ContextInternal context, @Nullable ContextInternal callerContext, RequestContexts requests) {
        this.run = run;
        this.context = context;
        this.callerContext = callerContext;
        this.requests = requests;
        ContextState active = requests.context().getStateIfActive();
        this.caller = active == null ? RequestContexts.Caller.NOBODY : requests.caller();
        // The caller's beans would be destroyed at any moment under an execution that nobody waits for.
        this.state = run.isSent() ? null : active;
        context.localContextData().put(CarriedContext.class, this);
    }

    /** The execution whose Vert.x context this is, unless somebody else's request context was made active in it. */
    @SuppressWarnings("ReferenceEquality")
    static @Nullable Run execution() {
        ContextInternal current = ContextInternal.current();
        if (current == null
                || !current.isDuplicate()
                || !(current.localContextData().get(CarriedContext.class) instanceof CarriedContext found)
                || found.run.isDone()) {
            return null;
        }
        ContextState active = found.requests.context().getStateIfActive();
        return active == null || active == found.state ? found.run : null;
    }

    /** Runs the task on this thread, whichever that is, within these surroundings. */
    void enter(Runnable task) {
        enter(context, task);
    }

    /** @param own the execution's Vert.x context, or a copy of it */
    void enter(ContextInternal own, Runnable task) {
        ContextInternal outer = own.beginDispatch();
        try {
            ManagedContext requestContext = requests.context();
            ContextState found = requestContext.getStateIfActive();
            if (found == null || found != state) {
                activate();
            }
            if (found == null || found == state) {
                task.run();
                return;
            }
            // Context propagation has lent this Vert.x context to another request's callback, further up the stack.
            try {
                task.run();
            } finally {
                if (found.isValid()) {
                    requestContext.activate(found);
                }
            }
        } finally {
            own.endDispatch(outer);
        }
    }

    /** Goes on with the caller's request context while that lasts, and then with a new one for the same user. */
    synchronized void activate() {
        ContextState known = state;
        if (known != null && known.isValid()) {
            requests.context().activate(known);
        } else if (released) {
            requests.context().deactivate();
        } else {
            state = requests.open(run.app(), caller);
            ownsState = true;
        }
    }

    void release() {
        ContextState owned;
        synchronized (this) {
            released = true;
            owned = ownsState ? state : null;
        }
        if (owned != null) {
            enter(() -> requests.context().destroy(owned));
        }
    }
}
