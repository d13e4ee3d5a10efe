package io.quarkiverse.cerebral.runtime.boot;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Where a module or signal is declared. A module that is a class has no method. */
public record DeclarationSite(String className, @Nullable String methodName) {

    public static DeclarationSite of(Method method) {
        return new DeclarationSite(method.getDeclaringClass().getName(), method.getName());
    }

    @Override
    public String toString() {
        return methodName == null ? className : className + "#" + methodName + "()";
    }
}
