package io.quarkiverse.cerebral.runtime.scope;

import io.netty.util.concurrent.EventExecutor;
import io.netty.util.internal.ThreadExecutorMap;
import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.spi.ContextCarrier;
import io.quarkiverse.cerebral.runtime.engine.spi.Scheduler;
import io.quarkus.arc.All;
import io.quarkus.runtime.ExecutorRecorder;
import io.quarkus.vertx.core.runtime.VertxMDC;
import io.quarkus.vertx.core.runtime.context.VertxContextSafetyToggle;
import io.quarkus.virtual.threads.VirtualThreadsRecorder;
import io.smallrye.mutiny.subscription.Cancellable;
import io.vertx.core.Vertx;
import io.vertx.core.impl.ContextInternal;
import io.vertx.core.impl.VertxInternal;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs executions on Quarkus's threads.
 *
 * <p>Quarkus keeps the active request context, the trace and the log context in a duplicated Vert.x context, and changes them
 * as its own work starts and stops. An execution that shared its caller's would lose them under a running step, so each gets a
 * copy.
 */
@Singleton
public final class QuarkusCarrier implements ContextCarrier, Scheduler {

    /** A bean for something that a thread without a Vert.x context keeps for itself. */
    public interface ThreadState {

        /** Called on the caller's thread. The result is run once in the execution's context. */
        Runnable capture();
    }

    /** A bean that looks at the thread on which an execution is started. */
    public interface StartObserver {
        void starting(Execution execution);
    }

    /** A bean for a library that keeps its sessions in the Vert.x context, where work that overlaps would share them. */
    public interface ContextSessions {
        /**
         * Removes from a copy of the caller's locals what an execution must not take over.
         *
         * @param awaited whether the caller waits for the execution
         */
        void detach(Map<Object, Object> locals, boolean awaited);
    }

    /** A copy of an execution's Vert.x context, for one step. */
    private record StepCopy(CarriedContext execution, ContextInternal context) {}

    private static final String LOG_CONTEXT = VertxMDC.class.getName();

    private final VertxInternal vertx;
    private final RequestContexts requests;
    private final List<ThreadState> threadStates;
    private final List<StartObserver> observers;
    private final List<ContextSessions> sessions;

    QuarkusCarrier(
            Vertx vertx,
            RequestContexts requests,
            @All List<ThreadState> threadStates,
            @All List<StartObserver> observers,
            @All List<ContextSessions> sessions) {
        this.vertx = (VertxInternal) vertx;
        this.requests = requests;
        this.threadStates = threadStates;
        this.observers = observers;
        this.sessions = sessions;
    }

    @Override
    public Object capture(Execution execution) {
        for (int i = 0; i < observers.size(); i++) {
            observers.get(i).starting(execution);
        }
        ContextInternal caller = ContextInternal.current();
        ContextInternal own =
                (caller == null ? vertx.getOrCreateContext() : caller).unwrap().duplicate();
        Map<Object, Object> locals = own.localContextData();
        List<Runnable> installers = List.of();
        if (caller != null && caller.isDuplicate()) {
            locals.putAll(caller.localContextData());
            locals.computeIfPresent(LOG_CONTEXT, (key, entries) -> new ConcurrentHashMap<>((Map<?, ?>) entries));
            for (int i = 0; i < sessions.size(); i++) {
                sessions.get(i).detach(locals, !((Run) execution).isSent());
            }
        } else {
            locals.put(LOG_CONTEXT, new ConcurrentHashMap<>(VertxMDC.INSTANCE.copyObject()));
            installers = threadStates.stream().map(ThreadState::capture).toList();
        }
        VertxContextSafetyToggle.setContextSafe(own, true);
        CarriedContext surroundings = new CarriedContext((Run) execution, own, caller, requests);
        ContextInternal outer = own.beginDispatch();
        try {
            installers.forEach(Runnable::run);
            surroundings.activate();
        } finally {
            own.endDispatch(outer);
        }
        return surroundings;
    }

    @Override
    public void enter(Object carried, Runnable task) {
        if (carried instanceof StepCopy copy) {
            copy.execution.enter(copy.context, task);
        } else {
            ((CarriedContext) carried).enter(task);
        }
    }

    @Override
    public boolean holdsSessions() {
        return !sessions.isEmpty();
    }

    @Override
    public Object copy(Object carried) {
        CarriedContext execution = (CarriedContext) carried;
        ContextInternal copy = execution.context.unwrap().duplicate();
        copy.localContextData().putAll(execution.context.localContextData());
        return new StepCopy(execution, copy);
    }

    @Override
    public void resume(Object carried, Runnable task) {
        EventExecutor loop = ((CarriedContext) carried).context.nettyEventLoop();
        if (loop.inEventLoop()) {
            task.run();
        } else {
            loop.execute(apart(task));
        }
    }

    @Override
    public void block(@Nullable Object carried, Runnable task) {
        ExecutorRecorder.getCurrent()
                .execute(() -> BlockingWork.run(carried == null ? task : () -> enter(carried, task)));
    }

    @Override
    public void blockVirtually(@Nullable Object carried, Runnable task) {
        VirtualThreadsRecorder.getCurrent()
                .execute(() -> BlockingWork.run(carried == null ? task : () -> enter(carried, task)));
    }

    @Override
    public void reply(Object carried, Runnable task) {
        CarriedContext surroundings = (CarriedContext) carried;
        ContextInternal caller = surroundings.callerContext;
        if (Thread.currentThread() == surroundings.callerThread && ContextInternal.current() == caller) {
            task.run();
        } else if (caller == null) {
            surroundings.enter(task);
        } else if (caller.nettyEventLoop().inEventLoop()) {
            caller.dispatch(task);
        } else {
            caller.nettyEventLoop().execute(() -> caller.dispatch(task));
        }
    }

    /**
     * For a task on an event loop. Context propagation leaves a callback's trace behind, and without a Vert.x context to drop it
     * with, the thread would keep it for all later requests.
     */
    private Runnable apart(Runnable task) {
        return () -> vertx.getOrCreateContext().unwrap().duplicate().dispatch(task);
    }

    @Override
    public void release(Object carried) {
        ((CarriedContext) carried).release();
    }

    @Override
    public boolean relieve(Runnable rest) {
        EventExecutor loop = ThreadExecutorMap.currentExecutor();
        if (loop == null || loop.isShuttingDown()) {
            return false;
        }
        loop.execute(apart(rest));
        return true;
    }

    /** Each execution that waits sets and cancels a deadline, which costs an event loop next to nothing. */
    @Override
    public Cancellable schedule(Duration delay, Runnable task) {
        ContextInternal current = ContextInternal.current();
        EventExecutor loop = current != null
                ? current.nettyEventLoop()
                : vertx.getEventLoopGroup().next();
        Future<?> timer = loop.schedule(apart(task), TimeUnit.NANOSECONDS.convert(delay), TimeUnit.NANOSECONDS);
        return () -> timer.cancel(false);
    }
}
