package io.quarkiverse.cerebral.runtime.session;

import java.util.concurrent.atomic.AtomicLong;

/** Says which of two things on this node came first. A clock could give both the same time. */
public final class Moments {

    /** Before anything happened. */
    public static final long START = 1;

    private static final AtomicLong LAST = new AtomicLong(START);

    private Moments() {}

    public static long now() {
        return LAST.incrementAndGet();
    }
}
