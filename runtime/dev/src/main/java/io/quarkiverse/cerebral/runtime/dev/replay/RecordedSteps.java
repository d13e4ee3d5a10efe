package io.quarkiverse.cerebral.runtime.dev.replay;

import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.runtime.dev.history.FlowChart;
import io.quarkiverse.cerebral.runtime.dev.history.RecordedStatus;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.engine.execution.StepInterceptor;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives the steps of a replay that would leave their turn their recorded results, unless they may really run. Thread-safe. */
final class RecordedSteps implements StepInterceptor {

    private final Engine engine;
    private final ReplayGuard guard;
    private final Map<String, Deque<StepRecord>> steps = new HashMap<>();
    private final Set<String> substituted = new HashSet<>();
    private @Nullable Object loading;

    RecordedSteps(Engine engine, ReplayGuard guard) {
        this.engine = engine;
        this.guard = guard;
    }

    synchronized void add(String key, StepRecord step) {
        if (step.status == RecordedStatus.COMPLETED || step.status == RecordedStatus.FAILED) {
            steps.computeIfAbsent(key, unused -> new ArrayDeque<>()).add(step);
        }
    }

    synchronized boolean hasResultOf(String step) {
        return steps.containsKey(step);
    }

    /** The steps that did not run, because their recorded result was taken. */
    synchronized Set<String> substituted() {
        return Set.copyOf(substituted);
    }

    @Override
    public @Nullable Outcome before(StepContext step) {
        if (step.execution().model().kind() == SignalModel.Kind.WRITE
                && step.node().kind() == StepSpec.Kind.BLOCKING) {
            return loadInstance(step);
        }
        StepRecord recorded = insteadOf(step);
        if (recorded == null) {
            return null;
        }
        step.note("Not run", "Its recorded result was taken");
        if (recorded.error != null) {
            throw RecordedErrors.<RuntimeException>unchecked(RecordedErrors.rebuild(recorded.error, engine));
        }
        recorded.mutations.forEach(mutation -> step.write(mutation.path, mutation.after.value()));
        Outcome outcome = recorded.path == null ? Outcome.none() : Outcome.path(recorded.path);
        if (recorded.output != null && recorded.output.value() instanceof Dict output) {
            for (String key : output.keySet()) {
                outcome = outcome.with(key, output.get(key));
            }
        }
        return outcome;
    }

    /** The state that the next instance to be opened starts with, in place of what its {@code @InitialState} would load. */
    synchronized void loadNext(@Nullable Object state) {
        loading = state;
    }

    private synchronized Outcome loadInstance(StepContext step) {
        if (guard.hasBegun()) {
            throw guard.refuse(step.step() + " would load an instance that the recorded execution did not use.");
        }
        return Outcome.output("state", loading);
    }

    private synchronized @Nullable StepRecord insteadOf(StepContext step) {
        Run run = step.execution();
        if (guard.refusal() != null || (!guard.hasBegun() && run.caller() != null)) {
            run.cancel();
            return null;
        }
        StepEffect effect = StepEffect.of(step.node().spec());
        String key = FlowChart.keyOf(step.plan(), step.node());
        if (!guard.hasBegun()
                || (effect != StepEffect.WAITING_CODE && effect != StepEffect.TIMER)
                || guard.allows(key)) {
            return null;
        }
        StepRecord recorded = steps.getOrDefault(key, new ArrayDeque<>()).poll();
        if (recorded != null) {
            substituted.add(key);
        } else if (effect == StepEffect.WAITING_CODE) {
            var unused = guard.refuse(key + " has no recorded result, and was not allowed to run.");
            run.cancel();
        }
        return recorded;
    }
}
