package io.quarkiverse.cerebral.runtime.watch;

import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.runtime.tree.spec.MethodSpec;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A plain method as the function of one computed value. */
public final class ComputedMethod implements Function<StateReader, @Nullable Object> {

    private final MethodSpec method;
    /** Published through its final fields. */
    private @Nullable MethodParameters parameters;

    public ComputedMethod(MethodSpec method) {
        this.method = method;
    }

    @Override
    public @Nullable Object apply(StateReader given) {
        Reader reader = (Reader) given;
        MethodParameters known = parameters;
        if (known == null || !known.holdFor(reader)) {
            known = new MethodParameters(method, reader);
            parameters = known;
        }
        @Nullable Object[] arguments = new Object[known.size()];
        known.read(reader, arguments);
        return method.invoke(arguments);
    }
}
