package io.quarkiverse.cerebral.runtime.scope;

import org.jspecify.annotations.Nullable;

/** Tells whether a blocking step still has its thread, for whoever lends it something that is not thread-safe. */
public final class BlockingWork {

    private static final ThreadLocal<BlockingWork> CURRENT = new ThreadLocal<>();

    private volatile boolean done;

    private BlockingWork() {}

    /** Null on a thread that runs no blocking step. */
    public static @Nullable BlockingWork current() {
        return CURRENT.get();
    }

    public boolean isDone() {
        return done;
    }

    static void run(Runnable task) {
        BlockingWork work = new BlockingWork();
        CURRENT.set(work);
        try {
            task.run();
        } finally {
            work.done = true;
            CURRENT.remove();
        }
    }
}
