package io.quarkiverse.cerebral.testing;

import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.execution.FailureLog;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.engine.execution.Trigger;
import io.quarkiverse.cerebral.runtime.engine.execution.VirtualScheduler;
import io.quarkiverse.cerebral.runtime.scope.SimulatedEventLoop;
import io.quarkiverse.cerebral.runtime.types.Strictness;
import io.quarkiverse.cerebral.runtime.web.ErrorMapping;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The engine of one test, with its clock. The test's visitors share it. */
final class TestEngine {

    private static final String PATIENCE = "cerebral.test.timeout";
    private static final Duration GLANCE = Duration.ofMillis(10);

    /** Marks an execution whose failure the test itself gets to see. */
    static final class Own {}

    final VirtualScheduler clock = new VirtualScheduler();
    final RunRecorder recorder = new RunRecorder();
    final Mocks mocks;
    private final TestCarrier carrier = new TestCarrier();
    private final Queue<AssertionError> failures = new ConcurrentLinkedQueue<>();
    private final EngineBuilder builder;
    private @Nullable Engine engine;
    private volatile boolean tolerant;

    TestEngine(EngineBuilder builder, Mocks mocks) {
        this.builder = builder;
        this.mocks = mocks;
    }

    /** Built at its first use, so that providers can be given until then. */
    synchronized Engine engine() {
        if (engine == null) {
            mocks.install(builder);
            engine = builder.scheduler(clock)
                    .carrier(carrier)
                    .listener(recorder)
                    .failures(this::failed)
                    .build();
            mocks.convertWith(engine.converter());
        }
        return engine;
    }

    private void failed(Run run, Throwable error, boolean handled) {
        if (handled || error instanceof CancellationException) {
            FailureLog.SYSTEM.failed(run, error, handled);
        } else if (!tolerant && run.attachment(Own.class) == null && !isShownOnPage(run, error)) {
            failures.add(
                    new AssertionError(run.failedAt() + " failed, and no handler took the error: " + error, error));
        }
    }

    /** A step's refusal of a page's event is that event's answer, as in a browser. */
    private static boolean isShownOnPage(Run run, Throwable error) {
        return run.trigger() == Trigger.CLIENT
                && (!ErrorMapping.refusedFields(error).isEmpty() || ErrorMapping.isAnsweredByRest(error));
    }

    /** Has the call that is under way throw this. */
    void fail(AssertionError failure) {
        failures.add(failure);
    }

    /** Does work whose failures the caller records, so that none is thrown. */
    void tolerate(Runnable work) {
        tolerant = true;
        try {
            work.run();
        } finally {
            tolerant = false;
        }
    }

    /** Does work with all turns on this thread. Then fails if an execution that the test did not start has. */
    <T> T drive(Supplier<T> work) {
        Strictness loop = SimulatedEventLoop.swap(engine().strictness());
        Thread outer = carrier.drive(Thread.currentThread());
        T result;
        try {
            result = work.get();
        } finally {
            carrier.drive(outer);
            SimulatedEventLoop.swap(loop);
        }
        AssertionError first = failures.poll();
        if (first != null) {
            for (AssertionError more = failures.poll(); more != null; more = failures.poll()) {
                first.addSuppressed(more);
            }
            throw first;
        }
        return result;
    }

    /** Lets time pass until the condition holds: at once while all steps sleep, and as real time while any does real work. */
    void await(Object what, BooleanSupplier condition) {
        drive(() -> {
            long seconds = Long.getLong(PATIENCE, 30);
            long began = System.nanoTime();
            for (carrier.drain(); !condition.getAsBoolean(); carrier.drain()) {
                List<StepContext> working =
                        recorder.waiting().stream().filter(this::works).toList();
                if (System.nanoTime() - began > Duration.ofSeconds(seconds).toNanos()) {
                    throw new AssertionError(what + " has not ended after " + seconds + " s (-D" + PATIENCE
                            + "). These steps still wait: " + recorder.waiting());
                }
                Duration next = clock.untilNext();
                if (next != null && working.isEmpty() && !recorder.waiting().isEmpty()) {
                    clock.advance(next);
                } else {
                    long before = System.nanoTime();
                    carrier.idle(next == null || next.compareTo(GLANCE) > 0 ? GLANCE : next);
                    Duration passed = Duration.ofNanos(System.nanoTime() - before);
                    carrier.drain();
                    clock.advance(passed);
                }
            }
            return what;
        });
    }

    private boolean works(StepContext step) {
        return recorder.awaitsProvider(step) || !(clock.isAwaitedBy(step) || recorder.awaitsSignal(step));
    }

    synchronized void close() {
        if (engine != null) {
            engine.close();
        }
    }
}
