package io.quarkiverse.cerebral.testing;

import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.model.Provider;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.spi.ProviderMocks;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.smallrye.mutiny.Uni;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** What stands in for providers and signals. Thread-safe. */
final class Mocks implements ProviderMocks {

    record Mock(TestSetup.Answer answer, boolean asyncOnly) {}

    private record Given(Class<?> type, Object instance) {}

    private final Map<String, List<Mock>> answers = new HashMap<>();
    private final Map<String, Integer> calls = new HashMap<>();
    private final Map<String, Given> providers = new LinkedHashMap<>();
    private final Map<String, Step> signals = new HashMap<>();
    private boolean installed;
    private volatile @Nullable Converter converter;

    /** The same mocks, with no call made yet. */
    synchronized Mocks copy() {
        Mocks copy = new Mocks();
        answers.forEach((call, list) -> copy.answers.put(call, new ArrayList<>(list)));
        copy.providers.putAll(providers);
        copy.signals.putAll(signals);
        return copy;
    }

    synchronized void add(String call, Mock mock) {
        int dot = call.lastIndexOf('.');
        if (dot < 1 || dot == call.length() - 1) {
            throw new IllegalArgumentException(
                    "A call is named provider.method, such as http.get, not \"" + call + "\".");
        }
        answers.computeIfAbsent(call, unused -> new ArrayList<>()).add(mock);
    }

    synchronized void signal(String name, Step instead) {
        signals.put(name, instead);
    }

    synchronized void provider(String name, Class<?> type, Object instance) {
        if (installed) {
            throw new IllegalStateException(
                    "Give the provider \"" + name + "\" before the test reads or runs anything.");
        }
        providers.put(name, new Given(type, instance));
    }

    synchronized void install(EngineBuilder builder) {
        installed = true;
        builder.mocks(this);
        providers.forEach(
                (name, given) -> builder.provider(new Provider(name, given.type, context -> given.instance, false)));
    }

    void convertWith(Converter value) {
        converter = value;
    }

    /** A misspelt name would let the real signal run. */
    synchronized void checkSignals(App app) {
        signals.keySet().forEach(app::signal);
    }

    @Override
    public synchronized @Nullable StepSpec instead(SignalModel signal) {
        Step steps = signal.kind() == SignalModel.Kind.SIGNAL ? signals.get(signal.name()) : null;
        return steps == null ? null : Specs.of(steps);
    }

    @Override
    public synchronized boolean mocks(String provider) {
        return answers.keySet().stream().anyMatch(call -> call.startsWith(provider + "."));
    }

    @Override
    public synchronized boolean mocks(String provider, String method) {
        return answers.containsKey(provider + "." + method) || providers.containsKey(provider);
    }

    @Override
    public @Nullable Object answer(
            String provider, String method, List<? extends @Nullable Object> arguments, Type returnType)
            throws Exception {
        String call = provider + "." + method;
        Mock mock = next(call);
        if (mock == null) {
            return delegate(provider, method, arguments);
        }
        var mapper = Objects.requireNonNull(converter).mapper();
        var type = mapper.constructType(returnType);
        boolean uni = type.hasRawClass(Uni.class);
        boolean async = uni || type.hasRawClass(CompletionStage.class) || type.hasRawClass(CompletableFuture.class);
        if (mock.asyncOnly && !async) {
            throw new MisuseException(call + " returns no Uni or CompletionStage. Use mock, not mockResolved.");
        }
        Uni<?> result;
        try {
            Object value = mock.answer.answer(Collections.unmodifiableList(arguments));
            if (!async) {
                return convert(call, value, returnType);
            }
            Type item = type.containedTypeOrUnknown(0);
            result = asUni(value).map(answer -> convert(call, answer, item));
        } catch (Exception e) {
            if (!async) {
                throw e;
            }
            result = Uni.createFrom().failure(e);
        }
        return uni ? result : result.subscribeAsCompletionStage();
    }

    private synchronized @Nullable Mock next(String call) {
        List<Mock> list = answers.get(call);
        if (list == null) {
            return null;
        }
        int used = Math.min(calls.getOrDefault(call, 0) + 1, list.size());
        calls.put(call, used);
        return list.get(used - 1);
    }

    private static Uni<?> asUni(@Nullable Object value) {
        if (value instanceof CompletionStage<?> stage) {
            return Uni.createFrom().completionStage(stage);
        }
        return value instanceof Uni<?> uni ? uni : Uni.createFrom().item(value);
    }

    private @Nullable Object convert(String call, @Nullable Object value, Type type) {
        Converter with = Objects.requireNonNull(converter);
        Class<?> raw = boxed(with.mapper().constructType(type).getRawClass());
        if (value == null || raw == Void.class) {
            return null;
        }
        // A list of the right class may still hold maps that stand for records.
        boolean container = value instanceof Collection || value instanceof Map;
        if (raw == Object.class || (raw.isInstance(value) && !container)) {
            return value;
        }
        String place = "the mock of " + call;
        return with.thaw(with.freeze(value, place), type, place);
    }

    /** A bean that a module injects is replaced too, though only its calls can be caught. */
    private @Nullable Object delegate(String provider, String name, List<? extends @Nullable Object> arguments)
            throws Exception {
        Given given;
        synchronized (this) {
            given = Objects.requireNonNull(providers.get(provider));
        }
        for (Method method : given.type.getMethods()) {
            if (method.getName().equals(name) && accepts(method, arguments)) {
                try {
                    method.trySetAccessible();
                    return method.invoke(given.instance, arguments.toArray());
                } catch (InvocationTargetException e) {
                    if (e.getCause() instanceof Error error) {
                        throw error;
                    }
                    throw e.getCause() instanceof Exception cause ? cause : e;
                }
            }
        }
        throw new MisuseException(
                "The provider given as \"" + provider + "\" has no public method " + name + " for these arguments.");
    }

    private static boolean accepts(Method method, List<? extends @Nullable Object> arguments) {
        Class<?>[] types = method.getParameterTypes();
        boolean fits = types.length == arguments.size();
        for (int i = 0; fits && i < types.length; i++) {
            fits = arguments.get(i) == null || boxed(types[i]).isInstance(arguments.get(i));
        }
        return fits;
    }

    private static Class<?> boxed(Class<?> type) {
        return MethodType.methodType(type).wrap().returnType();
    }
}
