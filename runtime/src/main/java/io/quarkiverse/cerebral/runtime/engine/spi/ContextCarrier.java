package io.quarkiverse.cerebral.runtime.engine.spi;

import io.quarkiverse.cerebral.Execution;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import org.jspecify.annotations.Nullable;

/**
 * Carries an execution's surroundings (Vert.x context, CDI request context, identity, trace) across threads and waits. The
 * defaults carry nothing and do everything on the calling thread.
 */
public interface ContextCarrier {

    ContextCarrier NONE = new ContextCarrier() {};

    /**
     * Called on the thread that starts the execution.
     *
     * @return what the other methods get for this execution; with null, only {@link #block} is called
     */
    default @Nullable Object capture(Execution execution) {
        return null;
    }

    /**
     * Runs the task now, on this thread, within the execution's surroundings, and then puts the thread's own back. Under
     * contention this may be any thread, since the one that ends a turn runs those that queued behind it.
     */
    default void enter(Object carried, Runnable task) {
        task.run();
    }

    /** Runs the task on the execution's own thread, at once if this is it. The engine calls {@link #enter} itself. */
    default void resume(Object carried, Runnable task) {
        task.run();
    }

    /**
     * Whether the surroundings may hold a database session. An async step is then called, subscribed to and cancelled within
     * the same ones, which no overlapping step shares.
     */
    default boolean holdsSessions() {
        return false;
    }

    /** A copy of the surroundings for one step, to be given to {@link #enter}. */
    default Object copy(Object carried) {
        return carried;
    }

    /** Runs the task on a worker thread, within the execution's surroundings. */
    default void block(@Nullable Object carried, Runnable task) {
        task.run();
    }

    /** As {@link #block}, on a virtual thread where there are any. */
    default void blockVirtually(@Nullable Object carried, Runnable task) {
        block(carried, task);
    }

    /** Runs the task, which tells the caller the result, within the surroundings of the caller. */
    default void reply(Object carried, Runnable task) {
        task.run();
    }

    /** The execution is over. Called once, after {@link #reply}. */
    default void release(Object carried) {}

    /** Takes over work that has kept this thread busy for long, and says whether it did. */
    default boolean relieve(Runnable rest) {
        return false;
    }

    /** Whether this thread may wait. */
    default boolean mayBlock() {
        return Infrastructure.canCallerThreadBeBlocked();
    }
}
