package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.runtime.engine.model.Plan;
import io.quarkiverse.cerebral.runtime.engine.model.PlanNode;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.engine.spi.ProviderMocks;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.spec.DeferredWrite;
import io.quarkiverse.cerebral.runtime.tree.spec.MethodSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.OutcomeSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import io.smallrye.mutiny.Uni;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Walks a plan, inside a turn, until every branch waits or the execution has its outcome. */
final class PlanRunner {

    /** The run of a {@code latest()} signal that the next one cancels. */
    private static final class Latest {
        final AtomicReference<@Nullable Run> run = new AtomicReference<>();
    }

    private PlanRunner() {}

    static void begin(Run run, ScopeInstance held) {
        SignalModel model = run.model;
        ExecutionListener listener = run.listener();
        if (listener != null) {
            run.announced = true;
            listener.started(run);
        }
        if (model.kind() == SignalModel.Kind.SIGNAL && !admit(run, held)) {
            return;
        }
        RunStart.forgetDistantCallers(run);
        ProviderMocks mocks = run.app.engine.mocks;
        StepSpec instead = mocks == null ? null : mocks.instead(model);
        Plan plan = instead == null ? model.plan() : new Plan(model.name(), model.module(), instead);
        advance(run, held, new Branch(plan, run.initialProps, null), plan.root().entry());
    }

    private static boolean admit(Run run, ScopeInstance held) {
        SignalModel model = run.model;
        Engine engine = run.app.engine;
        if (run.app.modules() != engine.modules && run.app.findSignal(model.name()) != model) {
            run.cancel(new CancellationException("It was cancelled because its module was removed."), false);
            return false;
        }
        if (model.isLatest()) {
            Latest latest = held.local(model, Latest::new);
            Run earlier = latest.run.getAndSet(run);
            if (earlier != null) {
                earlier.cancel(new CancellationException("It was cancelled because a later run began."), false);
            }
            if (held != run.app.request) {
                // The scope outlives the request, and must not hold on to it.
                run.onEnd(() -> latest.run.compareAndSet(run, null));
            }
        }
        try {
            for (int i = 0; i < engine.startHooks.size(); i++) {
                engine.startHooks.get(i).accept(run);
            }
            return true;
        } catch (RuntimeException e) {
            ErrorHandling.handle(run, model.plan(), model.plan().root(), run.initialProps, e, null);
            return false;
        }
    }

    static void advance(Run run, ScopeInstance held, Branch branch, @Nullable PlanNode node) {
        int epoch = run.epoch;
        while (node != null && run.epoch == epoch) {
            if (node == PlanNode.END) {
                Branch.Join join = branch.join;
                if (join == null) {
                    finish(run, branch.props);
                    return;
                }
                branch.mergeInto(join.parent);
                branch = join.parent;
                node = --join.pending == 0 ? join.node.next() : null;
            } else if (node.kind() == StepSpec.Kind.PARALLEL) {
                node = fork(run, held, branch, node);
            } else {
                node = act(new StepContext(run, held, branch, node));
            }
        }
    }

    static void finish(Run run, Dict props) {
        run.outcome = run.failure == null
                ? new Run.Result(Run.Status.SUCCEEDED, props, null)
                : new Run.Result(Run.Status.HANDLED, props, run.failure.error);
    }

    /** Starts the arms. Gives the next node if all of them have ended already. */
    private static @Nullable PlanNode fork(Run run, ScopeInstance held, Branch branch, PlanNode node) {
        int epoch = run.epoch;
        held.draft().flush(run);
        // One more than the arms, so that the last of them does not go on from inside this loop.
        Branch.Join join = new Branch.Join(branch, node, node.children().size() + 1);
        Dict props = branch.props;
        for (int i = 0; i < node.children().size() && run.epoch == epoch; i++) {
            Branch arm = new Branch(branch.plan, props, join);
            arm.previous = branch.previous;
            advance(run, held, arm, node.children().get(i).entry());
        }
        return --join.pending == 0 ? node.next() : null;
    }

    /** Runs one action. Gives the next node, or null if it waits or failed. */
    private static @Nullable PlanNode act(StepContext step) {
        PlanNode node = step.node;
        Object body = Objects.requireNonNull(node.body());
        Object answer = null;
        Object surroundings = null;
        Outcome instead = null;
        try {
            step.open();
            try {
                step.prepare();
                StepInterceptor interceptor = step.run.app.engine.interceptor;
                if (interceptor != null) {
                    int epoch = step.run.epoch;
                    instead = interceptor.before(step);
                    if (step.run.epoch != epoch) {
                        return null;
                    }
                }
                if (instead != null) {
                    answer = instead;
                } else if (node.kind() == StepSpec.Kind.EFFECT) {
                    ((Step.Effect) body).run(step);
                } else if (node.kind() == StepSpec.Kind.ACTION) {
                    answer = body instanceof MethodSpec method
                            ? MethodCall.inTurn(step, method)
                            : ((Step.Action) body).run(step);
                } else if (node.kind() == StepSpec.Kind.ASYNC) {
                    if (step.run.app.engine.carrier().holdsSessions()) {
                        surroundings = step.run.waits().surroundingsOf(step);
                    }
                    answer = surroundings == null ? call(body, step) : callWithin(surroundings, body, step);
                }
            } finally {
                step.shut();
            }
            if (instead != null || node.kind() == StepSpec.Kind.ACTION) {
                return conclude(step, required((Outcome) answer));
            }
            if (node.kind() == StepSpec.Kind.EFFECT) {
                return conclude(step, null);
            }
        } catch (Throwable e) {
            fail(step, e);
            return null;
        }
        step.run.waits().add(step, (Uni<?>) answer, surroundings);
        step.held.draft().flush(step.run);
        return null;
    }

    private static Uni<Outcome> callWithin(Object surroundings, Object body, StepContext step) throws Exception {
        AtomicReference<Uni<Outcome>> answer = new AtomicReference<>();
        AtomicReference<Exception> failure = new AtomicReference<>();
        step.run.app.engine.carrier().enter(surroundings, () -> {
            try {
                answer.set(call(body, step));
            } catch (Exception e) {
                failure.set(e);
            }
        });
        if (failure.get() != null) {
            throw failure.get();
        }
        return Objects.requireNonNull(answer.get());
    }

    private static Uni<Outcome> call(Object body, StepContext step) throws Exception {
        Runnable exit = step.entering();
        try {
            Uni<Outcome> result =
                    body instanceof MethodSpec method ? MethodCall.start(step, method) : ((Step.Async) body).run(step);
            if (result == null) {
                throw new MisuseException("The action returned null instead of a Uni.");
            }
            return result;
        } finally {
            if (exit != null) {
                exit.run();
            }
        }
    }

    /** Goes on after a wait. */
    static void resume(StepContext step, @Nullable Outcome outcome, @Nullable Throwable error) {
        step.run.cause = null;
        if (error != null) {
            fail(step, error);
            return;
        }
        PlanNode next;
        try {
            MethodCall.resume(step);
            next = conclude(step, required(outcome));
        } catch (Throwable e) {
            fail(step, e);
            return;
        }
        advance(step.run, step.held, step.branch, next);
    }

    private static OutcomeSpec required(@Nullable Outcome outcome) {
        if (outcome == null) {
            throw new MisuseException("The action answered null. For no output, answer Outcome.none().");
        }
        return Specs.of(outcome);
    }

    private static PlanNode conclude(StepContext step, @Nullable OutcomeSpec outcome) {
        String path = outcome == null ? null : outcome.path();
        Dict output = outcome == null || outcome.earlier() == null ? Dict.EMPTY : output(step, outcome);
        PlanNode next = next(step.node, path);
        if (!output.isEmpty()) {
            step.branch.output(output);
        }
        ExecutionListener listener = step.run.listener();
        if (listener != null) {
            listener.stepEnded(step, path, output);
        }
        return next;
    }

    private static Dict output(StepContext step, OutcomeSpec last) {
        ArrayDeque<OutcomeSpec> parts = new ArrayDeque<>(4);
        for (OutcomeSpec part = last; part.earlier() != null; part = part.earlier()) {
            parts.push(part);
        }
        Dict output = Dict.EMPTY;
        // Tags in an output see this turn's writes.
        step.open();
        try {
            for (OutcomeSpec part : parts) {
                if (part.value() instanceof DeferredWrite write) {
                    step.state().set((Tag<?>) write.target(), write.value());
                    continue;
                }
                output = part.key() == null
                        ? output.withAll(step.converter().freezeObject(part.value(), "the output", step))
                        : output.with(part.key(), step.resolve(part.value(), part.key()));
            }
        } finally {
            step.shut();
        }
        return output;
    }

    @SuppressWarnings("ReferenceEquality") // A shortcut: equal texts take the long way.
    private static PlanNode next(PlanNode node, @Nullable String path) {
        if (path == null) {
            if (!node.pathNames().isEmpty()) {
                throw new MisuseException("It took no path, but must take one of " + node.pathNames() + ".");
            }
            return node.next();
        }
        PlanNode next = path == "true" ? node.ifTrue() : path == "false" ? node.ifFalse() : node.follow(path);
        if (next == null) {
            // The name may come from a visitor, and the message goes to the log.
            String shown = Json.write(path.substring(0, Math.min(path.length(), 80)));
            throw new MisuseException("It took the path " + shown + ", but has "
                    + (node.pathNames().isEmpty() ? "no paths" : "only " + node.pathNames())
                    + ". Add it with on, or add otherwise.");
        }
        return next;
    }

    private static void fail(StepContext step, Throwable thrown) {
        Plan plan = step.branch.plan;
        Throwable error = thrown instanceof MisuseException misuse ? misuse.at(plan.place(step.node)) : thrown;
        ExecutionListener listener = step.run.listener();
        if (listener != null) {
            listener.stepFailed(step, error);
        }
        StepInterceptor interceptor = step.run.app.engine.interceptor;
        if (interceptor != null) {
            step.open();
            try {
                interceptor.failed(step, error);
            } finally {
                step.shut();
            }
        }
        Run settled = step.settled;
        ErrorHandling.handle(step.run, plan, step.node, step.branch.props, error, settled);
    }
}
