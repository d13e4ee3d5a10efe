package io.quarkiverse.cerebral.runtime.engine;

import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the engine is doing on one thread. Work that follows from other work is queued here and not called, so turns never
 * nest, and no chain of signals deepens the stack.
 */
final class Strand {

    private static final ThreadLocal<Strand> CURRENT = ThreadLocal.withInitial(Strand::new);
    private static final int MAX_NESTING = 16;

    /** After this many tasks the rest is offered to the carrier, so that an event loop gets to its other work. */
    private static final int STINT = 4096;

    private final ArrayDeque<Runnable> tasks = new ArrayDeque<>(4);
    private int nesting;

    /** The scope whose turn this thread is playing. */
    @Nullable
    ScopeInstance turn;

    /** The step whose code this thread is running. */
    @Nullable
    StepContext step;

    static Strand current() {
        return CURRENT.get();
    }

    /** Lets go of this thread's strand, whose class would keep its loader alive. */
    static void forget() {
        if (current().nesting == 0) {
            CURRENT.remove();
        }
    }

    /** Queues a task behind the one that is running, which there must be. */
    void later(Runnable task) {
        tasks.add(task);
    }

    /** Runs the task once the engine's current work on this thread is done; now, if there is none. */
    static void soon(Carrier carrier, Runnable task) {
        Strand strand = current();
        if (strand.nesting > 0) {
            strand.tasks.add(task);
        } else {
            strand.now(carrier, task);
        }
    }

    /** Whether code that the engine called has called the engine so often that more should be queued. */
    boolean isDeep() {
        return nesting >= MAX_NESTING;
    }

    /** Runs the task, and all that follows from it. Not for use inside a turn. */
    void now(Carrier carrier, Runnable first) {
        StepContext outer = step;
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

    private void handOver(Carrier carrier) {
        List<Runnable> rest = List.copyOf(tasks);
        if (carrier.relieve(() -> soon(carrier, () -> current().tasks.addAll(rest)))) {
            tasks.clear();
        }
    }

    /** Others wait behind a task, so nothing it throws may stop the queue. */
    static void guarded(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | Error e) {
            report("A callback failed", e);
        }
    }

    static void report(String message, Throwable error) {
        System.getLogger("io.quarkiverse.cerebral").log(System.Logger.Level.ERROR, message, error);
    }

    /** Whether the caller is subscribing in order to wait. Slow. */
    static boolean isAwaited() {
        return StackWalker.getInstance()
                .walk(frames -> frames.takeWhile(frame -> !frame.getClassName().equals(Strand.class.getName())
                                || frame.getMethodName().equals("isAwaited"))
                        .anyMatch(frame -> frame.getClassName().startsWith("io.smallrye.mutiny.")
                                && frame.getClassName().contains("Blocking")));
    }
}
