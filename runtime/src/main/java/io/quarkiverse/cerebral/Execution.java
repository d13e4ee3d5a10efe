package io.quarkiverse.cerebral;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One run of a signal. Safe on any thread. The extension implements this interface; later versions may add methods. */
public interface Execution {

    /** The signal's name; for a sequence that is not registered, the sequence's. */
    String signal();

    /** The final props once it is done, and until then those it started with. Unmodifiable. */
    Map<String, @Nullable Object> props();

    /** The error that ended it, whether a handler took it or not. Null while it runs, and when it succeeded. */
    @Nullable
    Throwable error();

    /** Whether it has ended, in any way. */
    boolean isDone();

    /**
     * Stops its timers and requests, and ends it with a {@link java.util.concurrent.CancellationException}, which no handler
     * sees. What it wrote stays. Does nothing once it is done.
     */
    void cancel();
}
