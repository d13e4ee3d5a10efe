package io.quarkiverse.cerebral.runtime.session;

import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.shutdown.ShutdownListener;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/**
 * Lets executions finish within {@code quarkus.shutdown.timeout}. It waits after Quarkus has waited for requests, and for what
 * is left of that time, since the last request can still start a signal.
 */
@Singleton
public final class ShutdownGracePeriod implements ShutdownListener {

    private static final Logger LOG = Logger.getLogger(ShutdownGracePeriod.class);
    private static final long LOOK_NANOS = Duration.ofMillis(10).toNanos();

    private final Engine engine;
    private final Duration timeout;
    private volatile long deadline = System.nanoTime();

    ShutdownGracePeriod(Engine engine, @ConfigProperty(name = "quarkus.shutdown.timeout") Optional<Duration> timeout) {
        this.engine = engine;
        this.timeout = timeout.orElse(Duration.ZERO);
    }

    @Override
    public void shutdown(ShutdownNotification notification) {
        deadline = System.nanoTime() + timeout.toNanos();
        notification.done();
    }

    /** Before the application's own observers, which may close what the executions need. */
    void await(@Observes @Priority(Interceptor.Priority.LIBRARY_BEFORE) ShutdownEvent event) {
        // Twice in a row, since an execution that has just ended may be about to start another.
        for (int quiet = 0; quiet < 2 && deadline - System.nanoTime() > 0; ) {
            LockSupport.parkNanos(LOOK_NANOS);
            quiet = engine.running() == 0 ? quiet + 1 : 0;
        }
        long left = engine.running();
        if (left > 0) {
            LOG.warnf(
                    "Cancelling %d unfinished executions after a grace period of %d ms (quarkus.shutdown.timeout).",
                    left, timeout.toMillis());
        }
    }
}
