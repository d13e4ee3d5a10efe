package io.quarkiverse.cerebral.runtime.dev.replay;

import io.quarkiverse.cerebral.Operators;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.dev.executions.ExecutionQueries;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionHistoryListener;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecorder;
import io.quarkiverse.cerebral.runtime.dev.history.FlowChart;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.history.RecordedStatus;
import io.quarkiverse.cerebral.runtime.dev.history.ScopeHistoryListener;
import io.quarkiverse.cerebral.runtime.dev.history.StateReconciler;
import io.quarkiverse.cerebral.runtime.dev.history.StepDetails;
import io.quarkiverse.cerebral.runtime.dev.values.DebuggerException;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.engine.execution.Trigger;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.model.Plan;
import io.quarkiverse.cerebral.runtime.engine.model.PlanNode;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Replays a recorded execution on an engine of its own, which shares the application's code and none of its state. */
public final class Replayer {

    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final long LOOK_MILLIS = 10;

    private final History history;
    private final Engine engine;
    private final List<ExecutionRecord> family;
    private final ExecutionRecord recorded;
    private final ExecutionRecord.Start start;
    private final Map<Path, Dict> instances;
    private final SignalModel signal;
    private final ReplayGuard guard = new ReplayGuard();
    private final RecordedSteps recordedSteps;
    private final RecordedCalls recordedCalls;

    /** One object serves one plan or one replay. */
    public Replayer(History history, Engine engine, long id) {
        this.history = history;
        this.engine = engine;
        recordedSteps = new RecordedSteps(engine, guard);
        recordedCalls = new RecordedCalls(engine, guard);
        synchronized (history) {
            family = new ExecutionQueries(history).family(id);
            recorded = family.get(0);
            SignalModel model = engine.signals().get(recorded.header.signal());
            if (model == null) {
                throw new DebuggerException(
                        "No module declares a signal " + recorded.header.signal() + ", so it cannot run again.");
            }
            if (recorded.start == null || family.stream().anyMatch(member -> member.incomplete)) {
                throw new DebuggerException(
                        "A replay needs the whole execution, and this one was imported or too large to keep.");
            }
            if (recorded.status == RecordedStatus.RUNNING) {
                throw new DebuggerException("Execution " + id + " is still running. Let it end first.");
            }
            signal = model;
            start = recorded.start;
            instances = new LinkedHashMap<>(start.instances());
            family.forEach(this::addAnswers);
        }
    }

    private void addAnswers(ExecutionRecord execution) {
        Map<String, StepDetails> details = execution.details();
        execution.steps.forEach((id, step) -> {
            StepDetails known = details.get(id);
            if (known != null) {
                recordedSteps.add(known.key(), step);
                recordedCalls.add(known.key(), step);
            }
        });
    }

    /** The steps that a replay may reach and that could act outside it, each with what it would do. Nothing runs. */
    public JsonFields plan() {
        List<JsonFields> steps = new ArrayList<>();
        for (Plan plan : reachablePlans()) {
            for (PlanNode node : plan.nodes()) {
                StepEffect effect = StepEffect.of(node.spec());
                if (effect != StepEffect.NONE && effect != StepEffect.TIMER) {
                    steps.add(describe(FlowChart.keyOf(plan, node), effect));
                }
            }
        }
        return JsonFields.of("signal", signal.name()).and("steps", steps);
    }

    private JsonFields describe(String key, StepEffect effect) {
        List<String> calls = recordedCalls.callsOf(key);
        String byDefault = switch (effect) {
            case HTTP -> calls.isEmpty() ? "stops" : "answered";
            case WAITING_CODE -> recordedSteps.hasResultOf(key) ? "recorded" : "stops";
            default -> "runs";
        };
        return JsonFields.of("key", key).and("byDefault", byDefault).and("recordedCalls", calls);
    }

    /** The signal, those that it runs or ran, their modules' handlers, and the reactions of their scopes. */
    private Set<Plan> reachablePlans() {
        Set<Plan> plans = new LinkedHashSet<>();
        Set<String> seen = new HashSet<>();
        Deque<String> open = new ArrayDeque<>();
        family.forEach(member -> open.add(member.header.signal()));
        while (!open.isEmpty()) {
            SignalModel next = engine.signals().get(open.remove());
            if (next == null || !seen.add(next.name())) {
                continue;
            }
            plans.add(next.plan());
            for (ModuleNode module : engine.modules().all()) {
                if (next.module().startsWith(module.path())) {
                    module.handlers().forEach(handler -> plans.add(handler.plan()));
                }
            }
            plans.forEach(plan -> plan.nodes().forEach(node -> open.addAll(node.spec().signals)));
        }
        engine.modules().allReactions().stream()
                .filter(reaction -> reaction.body().scope().compareTo(signal.scope()) >= 0)
                .forEach(reaction -> plans.add(reaction.body().plan()));
        return plans;
    }

    /** Runs it, adds the run to the history, and describes how it differs. Only the {@code allowed} steps may act outside. */
    public JsonFields run(Collection<String> allowed) {
        History own = history.sibling();
        ScopeHistoryListener scopes = new ScopeHistoryListener(own);
        Engine fork = engine.fork()
                .listener(new ExecutionHistoryListener(own, scopes))
                .listener(scopes)
                .mocks(recordedCalls)
                .interceptor(recordedSteps)
                .failures((run, error, handled) -> {})
                .build();
        App app = fork.newApp();
        StateReconciler reconciler = new StateReconciler(engine, engine.modules());
        Run run = app.prepare(
                signal, (Dict) Objects.requireNonNull(recorded.props().value()), Trigger.CODE);
        boolean finished;
        try {
            for (Scope scope : List.of(Scope.APPLICATION, Scope.SESSION, Scope.REQUEST)) {
                Dict then = start.state().get(scope);
                Dict state = then == null ? engine.initialState(scope) : reconciler.merge(scope, then, start.shape());
                finish(fork, app.prepare("restore", scope, step -> ((StepContext) step).restore(state)));
            }
            restoreInstances(fork, app);
            guard.begin(allowed);
            finished = finish(fork, run.detail("replay of execution " + recorded.id));
        } finally {
            app.close("its replay ended");
            fork.close();
        }
        ExecutionRecord replayed = ExecutionRecorder.recordOf(run);
        if (replayed == null) {
            throw new DebuggerException("The replay did not begin within " + PATIENCE.toSeconds() + " seconds.");
        }
        String early = finished ? guard.refusal() : "It took longer than " + PATIENCE.toSeconds() + " seconds.";
        return compare(new ExecutionQueries(own).family(replayed.id))
                .and("endedEarly", early)
                .and("droppedState", reconciler.reasons());
    }

    private void restoreInstances(Engine fork, App app) {
        for (Map.Entry<Path, Dict> instance : instances.entrySet()) {
            Path place = instance.getKey();
            if (fork.modules().isInKeyedModule(place)) {
                recordedSteps.loadNext(place.find(instance.getValue()));
                finish(
                        fork,
                        app.prepareWrite("restore", place, step -> ((StepContext) step).restore(instance.getValue())));
            }
        }
        for (Path place : start.joined()) {
            StepSpec join = Specs.of(Operators.join(place.get(0), place.get(1)));
            recordedSteps.loadNext(place.find(instances.get(place)));
            finish(fork, app.prepare(SignalModel.unregistered(join), Dict.EMPTY, Trigger.CODE));
        }
    }

    /** Waits for it and for all that it sent, and says whether they have ended. */
    private static boolean finish(Engine fork, Run run) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        CountDownLatch done = new CountDownLatch(1);
        run.start(ended -> done.countDown());
        try {
            boolean ended = done.await(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
            while (ended && fork.running() > 0 && deadline - System.nanoTime() > 0) {
                Thread.sleep(LOOK_MILLIS);
            }
            return ended && fork.running() == 0;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private JsonFields compare(List<ExecutionRecord> replayed) {
        synchronized (history) {
            replayed.get(0).replayOf = recorded.id;
            for (ExecutionRecord execution : replayed) {
                // The replay's scopes are gone, and the state page never knew them.
                execution.scope = null;
                history.add(execution);
            }
            return JsonFields.of("execution", replayed.get(0).id)
                    .and("outcome", replayed.get(0).status)
                    .and(
                            "differences",
                            new ReplayDifferences(family, replayed, recordedSteps.substituted()).describe());
        }
    }
}
