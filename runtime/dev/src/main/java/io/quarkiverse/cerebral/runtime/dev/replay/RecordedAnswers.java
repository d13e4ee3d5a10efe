package io.quarkiverse.cerebral.runtime.dev.replay;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.type.TypeFactory;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.history.FlowChart;
import io.quarkiverse.cerebral.runtime.dev.history.RecordedStatus;
import io.quarkiverse.cerebral.runtime.dev.history.StepDetails;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord;
import io.quarkiverse.cerebral.runtime.dev.history.ValueCapture;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.engine.execution.StepInterceptor;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.spi.ProviderMocks;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.spec.ParameterizedTypes;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import io.smallrye.mutiny.Uni;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionStage;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers a replay's provider calls, and the steps that would leave their turn, from what was recorded. Whatever else would
 * reach outside ends the replay, unless the developer has allowed that step. Thread-safe.
 */
final class RecordedAnswers implements ProviderMocks, StepInterceptor {

    private record RecordedCall(String step, StepRecord.Call call) {}

    private final Engine engine;
    private final Set<String> allowed = new HashSet<>();
    private final Map<String, Deque<StepRecord>> steps = new HashMap<>();
    private final List<RecordedCall> calls = new ArrayList<>();
    private final Set<String> substituted = new HashSet<>();
    private @Nullable Object loading;
    private boolean begun;
    private @Nullable String refusal;

    /** The caller holds the {@link History}'s lock. */
    RecordedAnswers(Engine engine, List<ExecutionRecord> family) {
        this.engine = engine;
        for (ExecutionRecord execution : family) {
            Map<String, StepDetails> details = execution.details();
            execution.steps.forEach((id, step) -> {
                StepDetails known = details.get(id);
                if (known != null) {
                    keep(known.key(), step);
                }
            });
        }
        calls.sort(Comparator.comparingLong(recorded -> recorded.call().order));
    }

    private void keep(String key, StepRecord step) {
        if (step.status == RecordedStatus.COMPLETED || step.status == RecordedStatus.FAILED) {
            steps.computeIfAbsent(key, unused -> new ArrayDeque<>()).add(step);
        }
        step.calls.stream()
                .filter(call -> call.micros != null && !call.described)
                .forEach(call -> calls.add(new RecordedCall(key, call)));
    }

    synchronized boolean hasResultOf(String step) {
        return steps.containsKey(step);
    }

    /** The recorded provider calls of a step, such as {@code prices.of}. */
    synchronized List<String> callsOf(String step) {
        return calls.stream()
                .filter(recorded -> recorded.step().equals(step))
                .map(recorded -> recorded.call().provider + "." + recorded.call().method)
                .distinct()
                .toList();
    }

    /** Until now the scopes were being set up, and the reactions that this ran could start and call nothing. */
    synchronized void begin(Collection<String> allowedSteps) {
        allowed.addAll(allowedSteps);
        begun = true;
    }

    /** Why the replay ended early; null if it did not. */
    synchronized @Nullable String refusal() {
        return refusal;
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
            throw RecordedAnswers.<RuntimeException>unchecked(RecordedErrors.rebuild(recorded.error, engine));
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
        if (begun) {
            String reason = step.step() + " would load an instance that the recorded execution did not use.";
            refusal = refusal == null ? reason : refusal;
            throw new CancellationException(reason);
        }
        return Outcome.output("state", loading);
    }

    private synchronized @Nullable StepRecord insteadOf(StepContext step) {
        Run run = step.execution();
        if (refusal != null || (!begun && run.caller() != null)) {
            run.cancel();
            return null;
        }
        StepEffect effect = StepEffect.of(step.node().spec());
        String key = FlowChart.keyOf(step.plan(), step.node());
        if (!begun || (effect != StepEffect.WAITING_CODE && effect != StepEffect.TIMER) || allowed.contains(key)) {
            return null;
        }
        StepRecord recorded = steps.getOrDefault(key, new ArrayDeque<>()).poll();
        if (recorded != null) {
            substituted.add(key);
        } else if (effect == StepEffect.WAITING_CODE) {
            refusal = key + " has no recorded result, and was not allowed to run.";
            run.cancel();
        }
        return recorded;
    }

    @Override
    public boolean mocks(String provider) {
        return true;
    }

    @Override
    public synchronized boolean mocks(String provider, String method) {
        String step = callingStep();
        // A replay has no browser, so the router never acts.
        return !allowed.contains(step)
                || provider.equals("router")
                || calls.stream().anyMatch(recorded -> recorded.step().equals(step) && is(recorded, provider, method));
    }

    private static String callingStep() {
        StepContext step = StepContext.current();
        return step == null ? "" : FlowChart.keyOf(step.plan(), step.node());
    }

    private static boolean is(RecordedCall recorded, String provider, String method) {
        return recorded.call().provider.equals(provider)
                && recorded.call().method.equals(method);
    }

    @Override
    public @Nullable Object answer(
            String provider, String method, List<? extends @Nullable Object> arguments, Type returnType)
            throws Exception {
        StepRecord.Call call = take(provider, method, ValueCapture.valuesOf(engine, arguments));
        JavaType type = TypeFactory.defaultInstance().constructType(returnType);
        if (call == null) {
            if (provider.equals("router") && type.hasRawClass(void.class)) {
                return null;
            }
            throw refuse(provider + "." + method);
        }
        boolean uni = type.hasRawClass(Uni.class);
        boolean later = uni || type.isTypeOrSubTypeOf(CompletionStage.class);
        Throwable error = call.error == null ? null : RecordedErrors.rebuild(call.error, engine);
        if (error != null && !later) {
            throw RecordedAnswers.<RuntimeException>unchecked(error);
        }
        Object recorded = call.result == null ? null : call.result.value();
        Object result = recorded == null || type.hasRawClass(void.class)
                ? null
                : engine.converter()
                        .thaw(
                                recorded,
                                later ? ParameterizedTypes.argument(returnType, type.getRawClass(), 0) : returnType,
                                "the recorded answer of " + provider + "." + method);
        if (!later) {
            return result;
        }
        Uni<?> answer =
                error == null ? Uni.createFrom().item(result) : Uni.createFrom().failure(error);
        return uni ? answer : answer.subscribeAsCompletionStage();
    }

    /** The first call with the same arguments, or else the first of the same step. Each answers once. */
    private synchronized StepRecord.@Nullable Call take(String provider, String method, @Nullable Object arguments) {
        String step = callingStep();
        Predicate<RecordedCall> sameStep = recorded -> recorded.step().equals(step);
        Predicate<RecordedCall> sameArguments =
                recorded -> Values.same(recorded.call().arguments.value(), arguments);
        Optional<RecordedCall> found = Stream.of(sameStep.and(sameArguments), sameArguments, sameStep)
                .flatMap(wanted -> calls.stream().filter(wanted))
                .filter(recorded -> begun && is(recorded, provider, method))
                .findFirst();
        found.ifPresent(calls::remove);
        return found.map(RecordedCall::call).orElse(null);
    }

    private synchronized CancellationException refuse(String call) {
        String reason = callingStep() + " calls " + call + ", which has no recorded answer and was not allowed to run.";
        refusal = begun && refusal == null ? reason : refusal;
        return new CancellationException(reason);
    }

    /** Handlers must see a checked exception under its own type. */
    @SuppressWarnings("unchecked")
    private static <E extends Throwable> RuntimeException unchecked(Throwable error) throws E {
        throw (E) error;
    }
}
