package io.quarkiverse.cerebral.runtime.client;

import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.memory.MemoryBudget.Lease;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the room of one scope's delivered answers in the budget, for as long as their callers are likely to hold them.
 * Thread-safe.
 *
 * <p>An execution holds its answer until it ends or starts another call. Of answers that it gets side by side only the
 * largest counts, or it would wait for itself. After that, a large answer may still be on its way to the visitor.
 */
final class RetainedAnswers {

    private final Map<Run, Lease> byExecution = new HashMap<>(0);
    private @Nullable Lease lingering;

    /** @param execution null for a caller outside any signal */
    void retain(@Nullable Run execution, Lease lease) {
        if (execution == null || lease.bytes() == 0) {
            linger(lease);
        } else if (replace(execution, lease)) {
            execution.onEnd(() -> ended(execution));
        }
    }

    /** True for an execution's first. */
    private synchronized boolean replace(Run execution, Lease lease) {
        Lease earlier = byExecution.get(execution);
        if (earlier != null && earlier.bytes() >= lease.bytes()) {
            lease.close();
        } else {
            byExecution.put(execution, lease);
            close(earlier);
        }
        return earlier == null;
    }

    private synchronized void ended(Run execution) {
        Lease lease = byExecution.remove(execution);
        if (lease != null) {
            linger(lease);
        }
    }

    private synchronized void linger(Lease lease) {
        if (lease.closeSoon()) {
            close(lingering);
            lingering = lease;
        }
    }

    /** The caller starts another call. */
    synchronized void release(@Nullable Run execution) {
        close(byExecution.get(execution));
        close(lingering);
    }

    /** The scope has ended, and with a request's scope its response. */
    synchronized void close() {
        byExecution.values().forEach(Lease::close);
        close(lingering);
    }

    private static void close(@Nullable Lease lease) {
        if (lease != null) {
            lease.close();
        }
    }
}
