package io.quarkiverse.cerebral.runtime.dev.breakpoints;

import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.runtime.dev.history.FlowChart;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.engine.execution.StepInterceptor;
import io.quarkiverse.cerebral.runtime.engine.model.ErrorHandler;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.model.Plan;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.spi.Scheduler;
import io.smallrye.mutiny.subscription.Cancellable;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Stops executions at {@link Breakpoints}.
 *
 * <p>Ending the turn at a breakpoint would show half a turn to others, and let other turns in between. So a turn that may stop
 * is played on a thread of this class, which simply waits. Its scope is held, and no event loop or worker is.
 */
public final class BreakpointInterceptor implements StepInterceptor {

    /** Each holds a thread. Further executions pass their breakpoints. */
    static final int MAX_STOPS = 50;

    private static final class StoppableThread extends Thread {
        StoppableThread(Runnable work) {
            super(work, "cerebral-debugger");
            setDaemon(true);
        }
    }

    /** What an execution shares with the signals that it starts. */
    private static final class Stepping {
        volatile boolean on;

        /** An error passes through each caller, and stops only the first. */
        volatile @Nullable Throwable lastError;
    }

    private final History history;
    private final Breakpoints breakpoints;
    private final StopClock clock = new StopClock();
    private final ExecutorService threads = Executors.newCachedThreadPool(StoppableThread::new);
    private final Map<Long, StoppedStep> stops = new TreeMap<>();

    public BreakpointInterceptor(History history, Breakpoints breakpoints) {
        this.history = history;
        this.breakpoints = breakpoints;
    }

    /** The oldest first. */
    public synchronized List<StoppedStep> stops() {
        return List.copyOf(stops.values());
    }

    private boolean isActive() {
        return breakpoints.isDevUiOpen() && !threads.isShutdown();
    }

    @Override
    public @Nullable Executor executorFor(Run run) {
        // Those who write from outside a signal count on its being done at once.
        if (run.model().kind() == SignalModel.Kind.WRITE || !isActive() || !mayStop(run)) {
            return null;
        }
        return this::execute;
    }

    /** Any turn may come to a module's error handler, or set off a reaction. */
    private boolean mayStop(Run run) {
        return steppingOf(run).on
                || breakpoints.stopsOnFailure()
                || breakpoints.anyIn(run.model().plan())
                || (!breakpoints.isEmpty()
                        && run.app().modules().all().stream()
                                .flatMap(BreakpointInterceptor::sharedPlans)
                                .anyMatch(breakpoints::anyIn));
    }

    static Stream<Plan> sharedPlans(ModuleNode module) {
        return Stream.concat(
                module.handlers().stream().map(ErrorHandler::plan),
                module.reactions().stream().map(reaction -> reaction.body().plan()));
    }

    private void execute(Runnable turn) {
        ClassLoader application = Thread.currentThread().getContextClassLoader();
        try {
            threads.execute(() -> {
                Thread.currentThread().setContextClassLoader(application);
                turn.run();
            });
        } catch (RejectedExecutionException closed) {
            turn.run();
        }
    }

    private static Stepping steppingOf(Run run) {
        Stepping own = run.attachment(Stepping.class);
        if (own == null) {
            StepContext caller = run.caller();
            Stepping inherited = caller == null ? null : caller.execution().attachment(Stepping.class);
            own = inherited != null ? inherited : new Stepping();
            run.attach(Stepping.class, own);
        }
        return own;
    }

    private boolean canStop(StepContext step) {
        return Thread.currentThread() instanceof StoppableThread
                && step.execution().model().kind() != SignalModel.Kind.WRITE
                && isActive();
    }

    @Override
    public @Nullable Outcome before(StepContext step) {
        if (!canStop(step) || !(steppingOf(step.execution()).on || hasBreakpoint(step))) {
            return null;
        }
        String path = stop(step, null);
        return path == null ? null : Outcome.path(path);
    }

    private boolean hasBreakpoint(StepContext step) {
        Breakpoint found =
                breakpoints.anyIn(step.plan()) ? breakpoints.find(FlowChart.keyOf(step.plan(), step.node())) : null;
        return found != null && found.holdsFor(step.props());
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public void failed(StepContext step, Throwable error) {
        if (canStop(step) && breakpoints.stopsOnFailure()) {
            Stepping stepping = steppingOf(step.execution());
            if (stepping.lastError != error) {
                stepping.lastError = error;
                stop(step, error);
            }
        }
    }

    /** Gives the path that the developer chose, if any. */
    private @Nullable String stop(StepContext step, @Nullable Throwable error) {
        StoppedStep stop = new StoppedStep(history.nextId(), step, error);
        if (!admit(stop)) {
            step.note("Not stopped", MAX_STOPS + " executions are stopped already");
            return null;
        }
        long began = System.nanoTime();
        clock.stopped();
        history.changed();
        try {
            StoppedStep.Resumption how =
                    stop.await(() -> isActive() && !step.execution().isDone());
            steppingOf(step.execution()).on = how.stepping();
            step.note("Stopped for seconds", BigDecimal.valueOf((System.nanoTime() - began) / 100_000_000, 1));
            if (how.path() != null) {
                step.note("Skipped, for the path", how.path());
            }
            return how.path();
        } finally {
            synchronized (this) {
                stops.remove(stop.id);
            }
            clock.resumed();
            history.changed();
        }
    }

    private synchronized boolean admit(StoppedStep stop) {
        return stops.size() < MAX_STOPS && stops.put(stop.id, stop) == null;
    }

    @Override
    public Cancellable timeLimit(Scheduler scheduler, Duration limit, Runnable expired) {
        return clock.timeLimit(scheduler, limit, expired);
    }

    /** Lets every stopped turn end, so that a live reload takes its writes along. */
    public void close() {
        threads.shutdown();
        try {
            var unused = threads.awaitTermination(5, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
