package io.quarkiverse.cerebral.runtime.boot;

import org.jspecify.annotations.Nullable;

/** Calls methods of modules without reflection. The build generates one for each package, so they need not be public. */
public interface Invoker {

    /** Calls the method with this number. The argument is ignored if it takes none; a void method gives null. */
    @Nullable
    Object invoke(int method, Object module, @Nullable Object argument);
}
