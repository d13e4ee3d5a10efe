package io.quarkiverse.cerebral.runtime.session;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Numbers moments on this node, so that a reader can tell whether a refresh came after its request began. A real clock
 * could give both the same time.
 */
public final class LogicalClock {

    /** Before anything happened. */
    public static final long START = 1;

    private static final AtomicLong LAST = new AtomicLong(START);

    private LogicalClock() {}

    public static long now() {
        return LAST.incrementAndGet();
    }
}
