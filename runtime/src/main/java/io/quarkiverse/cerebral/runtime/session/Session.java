package io.quarkiverse.cerebral.runtime.session;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.tree.Values;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One visitor's session on this node. It has ended here once its scope is closed. */
public abstract class Session {

    private static final int EMPTY_BYTES = 1500;

    /** Objects on the heap, against the same values as JSON. */
    private static final int INFLATION = 4;

    private final SessionId id;
    private final AtomicInteger pages = new AtomicInteger();
    private volatile long lastSeen;

    protected Session(SessionId id) {
        this.id = id;
    }

    /** Estimates a session's heap from the size of its state. All sessions share one copy of the initial state. */
    public static LongUnaryOperator heapEstimate(Engine engine) {
        long initial = Values.weight(engine.initialState(Scope.SESSION));
        return size -> EMPTY_BYTES + INFLATION * Math.max(size - initial, 0);
    }

    public abstract ScopeInstance scope();

    /** Whether it was ever written. */
    protected abstract boolean isStored();

    /** Null if no other node can write to it. */
    protected @Nullable RemoteScope remote() {
        return null;
    }

    /** Whether it is all but sure not to have ended elsewhere, unknown to this node. */
    protected boolean isCertain() {
        return true;
    }

    /** A live page has begun to show it. */
    protected void pageOpened() {
        pages.incrementAndGet();
    }

    final void pageClosed() {
        pages.decrementAndGet();
    }

    public final SessionId id() {
        return id;
    }

    /** The live pages on this node that hold it. */
    public final int pages() {
        return pages.get();
    }

    /** When it was last used on this node, in milliseconds since the epoch. */
    public final long lastSeen() {
        return lastSeen;
    }

    public final void seenAt(long time) {
        lastSeen = time;
    }

    /** Whether an execution is under way, which may yet write. */
    public final boolean isBusy() {
        return scope().queued() > 0 || scope().running() > 0;
    }
}
