package io.quarkiverse.cerebral.runtime.boot;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** For an {@link Invoker} that may not share the class loader of a module, which happens only in dev mode and tests. */
public final class ReflectiveCall {

    private ReflectiveCall() {}

    public static @Nullable Object invoke(
            String owner, String name, @Nullable Class<?> parameter, Object module, @Nullable Object argument)
            throws Throwable {
        Class<?> type = Class.forName(owner, false, module.getClass().getClassLoader());
        Method method = parameter == null ? type.getDeclaredMethod(name) : type.getDeclaredMethod(name, parameter);
        method.setAccessible(true);
        try {
            return parameter == null ? method.invoke(module) : method.invoke(module, argument);
        } catch (InvocationTargetException e) {
            throw e.getTargetException();
        }
    }
}
