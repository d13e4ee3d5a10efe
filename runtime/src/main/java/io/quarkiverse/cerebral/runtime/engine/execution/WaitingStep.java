package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.runtime.engine.scope.EngineThread;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.engine.scope.Turn;
import io.quarkiverse.cerebral.runtime.engine.spi.ContextCarrier;
import io.quarkiverse.cerebral.runtime.tree.spec.DeferredWrite;
import io.quarkiverse.cerebral.runtime.tree.spec.MethodSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.MethodThread;
import io.quarkiverse.cerebral.runtime.tree.spec.OutcomeSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import java.util.ArrayDeque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An async or blocking step, from the end of the turn that reached it to the turn that goes on with its answer. */
final class WaitingStep extends Turn {

    private final StepContext step;
    private final Run run;
    private final ContextCarrier carrier;
    private final int epoch;
    private final @Nullable Uni<?> answer;
    /** Those in which the step was called, if it must stay in them. */
    private final @Nullable Object surroundings;

    private volatile @Nullable Cancellable subscription;
    private volatile boolean cancelled;
    private @Nullable Outcome outcome;
    private @Nullable Throwable error;

    WaitingStep(StepContext step, @Nullable Uni<?> answer, @Nullable Object surroundings) {
        this.step = step;
        this.run = step.run;
        this.carrier = run.app.engine.carrier();
        this.epoch = run.epoch;
        this.answer = answer;
        this.surroundings = surroundings;
    }

    private boolean isOver() {
        return cancelled || run.isDone();
    }

    /** After the turn was kept. */
    void begin() {
        Object carried = run.carried;
        try {
            if (step.node.body() instanceof MethodSpec method && method.thread == MethodThread.VIRTUAL) {
                carrier.blockVirtually(carried, () -> asStep(this::work));
            } else if (answer == null) {
                carrier.block(carried, () -> asStep(this::work));
            } else if (carried == null) {
                asStep(this::subscribe);
            } else {
                Object own = surroundings != null ? surroundings : carried;
                carrier.resume(
                        carried,
                        () -> EngineThread.soon(carrier, () -> carrier.enter(own, () -> asStep(this::subscribe))));
            }
        } catch (RuntimeException e) {
            // The pool is full, or has shut down.
            run.abort(e);
        }
    }

    private void asStep(Runnable work) {
        if (isOver()) {
            return;
        }
        EngineThread thread = EngineThread.current();
        StepContext outer = StepContext.on(thread);
        thread.step(step);
        Runnable exit = step.entering();
        try {
            work.run();
        } catch (RuntimeException | Error e) {
            answered(null, e);
        } finally {
            thread.step(outer);
            if (exit != null) {
                exit.run();
            }
        }
    }

    private void work() {
        Outcome result;
        try {
            if (step.node.body() instanceof MethodSpec method) {
                subscribe(MethodCall.start(step, method));
                return;
            }
            result = ((Step.Action) Objects.requireNonNull(step.node.body())).run(step);
        } catch (Exception e) {
            answered(null, e);
            return;
        }
        answered(result, null);
    }

    private void subscribe() {
        subscribe(Objects.requireNonNull(answer));
    }

    private void subscribe(Uni<?> later) {
        Cancellable started =
                later.subscribe().with(item -> answered((Outcome) item, null), failure -> answered(null, failure));
        subscription = started;
        if (cancelled) {
            started.cancel();
        }
    }

    private void answered(@Nullable Outcome result, @Nullable Throwable failure) {
        if (isOver()) {
            return;
        }
        error = failure;
        try {
            outcome = result == null ? null : frozen(result);
        } catch (RuntimeException e) {
            error = e;
        }
        Runnable submit = () -> EngineThread.soon(carrier, () -> step.held.submit(EngineThread.current(), this));
        Object carried = run.carried;
        try {
            if (carried == null) {
                submit.run();
            } else {
                carrier.resume(carried, submit);
            }
        } catch (RuntimeException e) {
            run.abort(e);
        }
    }

    /** Reads the outputs on the thread that made them, since a getter may block, or need that thread's transaction. */
    private Outcome frozen(Outcome result) {
        ArrayDeque<OutcomeSpec> parts = new ArrayDeque<>(4);
        for (OutcomeSpec part = Specs.of(result); part.earlier() != null; part = part.earlier()) {
            parts.push(part);
        }
        if (parts.stream().allMatch(part -> Converter.isFrozen(part.value()))) {
            return result;
        }
        String path = Specs.of(result).path();
        Outcome frozen = path == null ? Outcome.none() : Outcome.path(path);
        for (OutcomeSpec part : parts) {
            String key = part.key();
            Object value = part.value() instanceof DeferredWrite write
                    ? new DeferredWrite(write.target(), step.converter().freeze(write.value(), write.target()))
                    : step.converter().freezeAroundPlaceholders(part.value(), key == null ? "the output" : key);
            frozen = key != null ? frozen.with(key, value) : value != null ? frozen.with(value) : frozen;
        }
        return frozen;
    }

    /** May be called in a turn, so the application's own cancellation code runs later. */
    void cancel() {
        cancelled = true;
        ExecutionListener listener = run.listener();
        if (listener != null) {
            listener.stepCancelled(step);
        }
        Cancellable started = subscription;
        Object carried = run.carried;
        Object own = surroundings;
        if (started != null && carried != null && own != null) {
            // A session is closed only if its cancellation finds it, on the thread that opened it.
            carrier.resume(carried, () -> EngineThread.soon(carrier, () -> carrier.enter(own, started::cancel)));
        } else if (started != null) {
            EngineThread.soon(carrier, started::cancel);
        }
    }

    @Override
    protected Run execution() {
        return run;
    }

    @Override
    protected void play(ScopeInstance scope) {
        if (run.epoch == epoch) {
            run.waits().remove(this);
            PlanRunner.resume(step, outcome, error);
        }
    }
}
