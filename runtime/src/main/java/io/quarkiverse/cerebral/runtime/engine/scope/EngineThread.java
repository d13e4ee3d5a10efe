package io.quarkiverse.cerebral.runtime.engine.scope;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.runtime.engine.spi.ContextCarrier;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the engine is doing on one thread. Work that follows from other work is queued here and not called, so turns never
 * nest, and no chain of signals deepens the stack.
 */
public final class EngineThread {

    private static final ThreadLocal<EngineThread> CURRENT = ThreadLocal.withInitial(EngineThread::new);
    private static final int MAX_NESTING = 16;

    /** After this many tasks the rest is offered to the carrier, so that an event loop gets to its other work. */
    private static final int STINT = 4096;

    private final ArrayDeque<Runnable> tasks = new ArrayDeque<>(4);
    private int nesting;

    /** The scope whose turn this thread is playing. */
    @Nullable
    ScopeInstance turn;

    /** The step whose code this thread is running. */
    private @Nullable ActionContext step;

    public @Nullable ScopeInstance turn() {
        return turn;
    }

    public @Nullable ActionContext step() {
        return step;
    }

    public void step(@Nullable ActionContext running) {
        step = running;
    }

    public static EngineThread current() {
        return CURRENT.get();
    }

    /** Lets go of this thread's instance, whose class would keep its loader alive. */
    public static void forget() {
        if (current().nesting == 0) {
            CURRENT.remove();
        }
    }

    /** Queues a task behind the one that is running, which there must be. */
    public void later(Runnable task) {
        tasks.add(task);
    }

    /** Runs the task once the engine's current work on this thread is done; now, if there is none. */
    public static void soon(ContextCarrier carrier, Runnable task) {
        EngineThread thread = current();
        if (thread.nesting > 0) {
            thread.tasks.add(task);
        } else {
            thread.now(carrier, task);
        }
    }

    /** Whether code that the engine called has called the engine so often that more should be queued. */
    public boolean isDeep() {
        return nesting >= MAX_NESTING;
    }

    /** Runs the task, and all that follows from it. Not for use inside a turn. */
    public void now(ContextCarrier carrier, Runnable first) {
        ActionContext outer = step;
        step = null;
        nesting++;
        try {
            int done = 0;
            for (Runnable task = first; task != null; task = tasks.poll()) {
                guarded(task);
                if (++done % STINT == 0 && !tasks.isEmpty()) {
                    handOver(carrier);
                }
            }
        } finally {
            nesting--;
            step = outer;
        }
    }

    private void handOver(ContextCarrier carrier) {
        List<Runnable> rest = List.copyOf(tasks);
        if (carrier.relieve(() -> soon(carrier, () -> current().tasks.addAll(rest)))) {
            tasks.clear();
        }
    }

    /** Others wait behind a task, so nothing it throws may stop the queue. */
    public static void guarded(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | Error e) {
            report("A callback failed", e);
        }
    }

    public static void report(String message, Throwable error) {
        System.getLogger("io.quarkiverse.cerebral").log(System.Logger.Level.ERROR, message, error);
    }
}
