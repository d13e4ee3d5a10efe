package io.quarkiverse.cerebral.runtime.dev.replay;

import io.quarkiverse.cerebral.runtime.dev.values.DebuggerException;
import io.quarkus.dev.console.DevConsoleManager;
import io.quarkus.dev.spi.HotReplacementContext;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;

/**
 * Has dev mode look for changed sources now. By itself it looks only when a request comes, and at most every two seconds, so a
 * replay just after a change would run the old code and find no difference.
 */
public final class SourceScan {

    private static final long LOOK_MILLIS = 10;

    private SourceScan() {}

    /** Whether the code that is {@code running} is that of the sources. If not, dev mode has begun to reload. */
    public static boolean isCodeCurrent(BooleanSupplier running) {
        HotReplacementContext devMode = DevConsoleManager.getHotReplacementContext();
        FutureTask<Boolean> scan = new FutureTask<>(() -> devMode.doScan(true));
        // A reload waits for the application's workers to end, so none of them may run it or wait for it.
        Thread thread = new Thread(scan, "cerebral-source-scan");
        thread.setContextClassLoader(devMode.getClass().getClassLoader());
        thread.start();
        try {
            while (running.getAsBoolean() && !scan.isDone()) {
                thread.join(LOOK_MILLIS);
            }
            if (!running.getAsBoolean() || scan.get()) {
                return false;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } catch (ExecutionException e) {
            throw new DebuggerException("Dev mode cannot read the sources: " + e.getCause(), e);
        }
        Throwable problem = devMode.getDeploymentProblem();
        if (problem != null) {
            throw new DebuggerException("The changed code cannot be loaded. " + problem.getMessage());
        }
        return true;
    }
}
