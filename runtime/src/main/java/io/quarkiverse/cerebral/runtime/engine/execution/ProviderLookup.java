package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.CerebralProvider;
import io.quarkiverse.cerebral.runtime.engine.model.Provider;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.types.Spelling;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds an action's provider: among those its hooks added, the engine's, the modules', and last the beans. */
final class ProviderLookup {

    private ProviderLookup() {}

    static <T> T find(StepContext step, Map<String, Object> added, @Nullable String name, Class<T> type) {
        for (Map.Entry<String, Object> entry : added.entrySet()) {
            if (name == null ? type.isInstance(entry.getValue()) : name.equals(entry.getKey())) {
                return observed(step, entry.getKey(), type, entry.getValue());
            }
        }
        Engine engine = step.app().engine;
        Provider provider = first(engine.providers, name, type);
        provider = provider != null ? provider : first(step.app().modules().allProviders(), name, type);
        if (provider != null) {
            Object instance = provider.factory().apply(step);
            return provider.reportsItself()
                    ? checked(provider.name(), type, instance)
                    : observed(step, provider.name(), type, instance);
        }
        Object bean = engine.beans.apply(name, type);
        if (bean != null) {
            return checked(String.valueOf(name), type, bean);
        }
        CerebralProvider declared = type.getAnnotation(CerebralProvider.class);
        String mocked = name != null ? name : declared != null ? declared.value() : null;
        if (mocked != null && type.isInterface() && engine.mocks != null && engine.mocks.mocks(mocked)) {
            return proxy(step, mocked, type, null);
        }
        List<String> known = new ArrayList<>(added.keySet());
        engine.providers.forEach(each -> known.add(each.name()));
        step.app().modules().allProviders().forEach(each -> known.add(each.name()));
        throw new MisuseException(
                name == null
                        ? "There is no provider or bean of the type " + type.getName() + "."
                        : "There is no provider \"" + name + "\"." + Spelling.suggestion(name, known));
    }

    private static @Nullable Provider first(List<Provider> providers, @Nullable String name, Class<?> type) {
        for (Provider provider : providers) {
            if (name == null ? type.isAssignableFrom(provider.type()) : name.equals(provider.name())) {
                return provider;
            }
        }
        return null;
    }

    private static <T> T checked(String name, Class<T> type, @Nullable Object instance) {
        if (instance == null || !type.isInstance(instance)) {
            throw new MisuseException("The provider \"" + name + "\" is "
                    + (instance == null ? "null" : "a " + instance.getClass().getName()) + ", not a " + type.getName()
                    + ".");
        }
        return type.cast(instance);
    }

    private static <T> T observed(StepContext step, String name, Class<T> type, @Nullable Object instance) {
        T provider = checked(name, type, instance);
        return type.isInterface() && !type.isSealed() && step.app().engine.observesProviders()
                ? proxy(step, name, type, provider)
                : provider;
    }

    private static <T> T proxy(StepContext step, String name, Class<T> type, @Nullable T target) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (self, method, given) -> {
            Object[] arguments = given == null ? new Object[0] : given;
            if (method.getDeclaringClass() == Object.class) {
                return invoke(name, method, target == null ? name : target, arguments);
            }
            return ProviderCalls.call(
                    step.app().engine,
                    step,
                    name,
                    method.getName(),
                    Arrays.asList(arguments),
                    method.getGenericReturnType(),
                    () -> invoke(name, method, target, arguments));
        }));
    }

    private static @Nullable Object invoke(String name, Method method, @Nullable Object target, Object[] arguments)
            throws Exception {
        if (target == null) {
            throw new MisuseException(name + "." + method.getName() + " is not mocked, and there is no real provider.");
        }
        try {
            method.trySetAccessible();
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof Exception cause ? cause : e;
        }
    }
}
