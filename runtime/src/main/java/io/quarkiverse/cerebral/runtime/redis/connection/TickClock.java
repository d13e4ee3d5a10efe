package io.quarkiverse.cerebral.runtime.redis.connection;

import java.time.Duration;

/**
 * Measures the connections' deadlines in ticks of their event loop. A node that was itself paused misses ticks, so it reads
 * its answers before it blames Redis.
 */
final class TickClock {

    private static final long LONGEST_TICK_MILLIS = 100;

    final long timeoutMillis;
    final long tickMillis;
    private long now;

    TickClock(Duration timeout) {
        timeoutMillis = timeout.toMillis();
        tickMillis = Math.max(1, Math.min(LONGEST_TICK_MILLIS, timeoutMillis / 10));
    }

    void tick() {
        now += tickMillis;
    }

    long now() {
        return now;
    }

    long since(long moment) {
        return now - moment;
    }

    boolean hasTimedOut(long moment) {
        return since(moment) > timeoutMillis;
    }

    String silence() {
        return "it did not answer within " + timeoutMillis + " ms (quarkus.cerebral.redis.timeout)";
    }
}
