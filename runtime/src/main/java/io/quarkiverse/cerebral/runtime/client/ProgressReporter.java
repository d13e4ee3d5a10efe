package io.quarkiverse.cerebral.runtime.client;

import java.util.function.IntConsumer;

/** Turns byte counts into whole percentages that only rise, also across retries. Used on the call's event loop. */
final class ProgressReporter {

    static final ProgressReporter NONE = new ProgressReporter(percent -> {}, 100);

    private final IntConsumer listener;
    private int last;

    ProgressReporter(IntConsumer listener) {
        this(listener, 0);
    }

    private ProgressReporter(IntConsumer listener, int last) {
        this.listener = listener;
        this.last = last;
    }

    /** @param total negative when unknown */
    void report(long done, long total) {
        if (last < 100 && total > 0) {
            reach((int) Math.min(100, done * 100 / total));
        }
    }

    void complete() {
        reach(100);
    }

    private void reach(int percent) {
        if (percent > last) {
            last = percent;
            listener.accept(percent);
        }
    }
}
