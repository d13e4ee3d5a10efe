package io.quarkiverse.cerebral.runtime.dev.replay;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.type.TypeFactory;
import io.quarkiverse.cerebral.runtime.dev.history.FlowChart;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord;
import io.quarkiverse.cerebral.runtime.dev.history.ValueCapture;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.engine.spi.ProviderMocks;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.spec.ParameterizedTypes;
import io.smallrye.mutiny.Uni;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers a replay's provider calls from what was recorded. Another call ends the replay, unless its step may really run. Thread-safe. */
final class RecordedCalls implements ProviderMocks {

    private record RecordedCall(String step, StepRecord.Call call) {}

    private final Engine engine;
    private final ReplayGuard guard;
    private final List<RecordedCall> calls = new ArrayList<>();

    RecordedCalls(Engine engine, ReplayGuard guard) {
        this.engine = engine;
        this.guard = guard;
    }

    synchronized void add(String key, StepRecord step) {
        step.calls.stream()
                .filter(call -> call.micros != null && !call.described)
                .forEach(call -> calls.add(new RecordedCall(key, call)));
        calls.sort(Comparator.comparingLong(recorded -> recorded.call().order));
    }

    /** The recorded provider calls of a step, such as {@code prices.of}. */
    synchronized List<String> callsOf(String step) {
        return calls.stream()
                .filter(recorded -> recorded.step().equals(step))
                .map(recorded -> recorded.call().provider + "." + recorded.call().method)
                .distinct()
                .toList();
    }

    @Override
    public boolean mocks(String provider) {
        return true;
    }

    @Override
    public synchronized boolean mocks(String provider, String method) {
        String step = callingStep();
        // A replay has no browser, so the router never acts.
        return !guard.allows(step)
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
            throw guard.refuse(callingStep() + " calls " + provider + "." + method
                    + ", which has no recorded answer and was not allowed to run.");
        }
        boolean uni = type.hasRawClass(Uni.class);
        boolean later = uni || type.isTypeOrSubTypeOf(CompletionStage.class);
        Throwable error = call.error == null ? null : RecordedErrors.rebuild(call.error, engine);
        if (error != null && !later) {
            throw RecordedErrors.<RuntimeException>unchecked(error);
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
                .filter(recorded -> guard.hasBegun() && is(recorded, provider, method))
                .findFirst();
        found.ifPresent(calls::remove);
        return found.map(RecordedCall::call).orElse(null);
    }
}
