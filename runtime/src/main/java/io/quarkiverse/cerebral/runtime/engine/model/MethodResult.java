package io.quarkiverse.cerebral.runtime.engine.model;

import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.spec.Described;
import io.quarkiverse.cerebral.runtime.tree.spec.MethodSpec;
import io.quarkiverse.cerebral.runtime.watch.Layout;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the result of a plain method means for its step, going by its declared type. */
public enum MethodResult {
    NOTHING,
    /** Its own module's state, to be written. */
    STATE,
    /** A boolean, enum or sealed type, which chooses the path. */
    CASE,
    OUTCOME,
    /** A record or bean, whose properties join the props. */
    RECORD,
    MAP;

    /** Fails with a {@link MisuseException} if the type means nothing. */
    public static MethodResult of(MethodSpec method, Layout module) {
        MethodResult result = find(method, module);
        if (result != null) {
            return result;
        }
        throw new MisuseException(method + " cannot be a step, since its result means nothing. Return void, the"
                + " module's state, a boolean, an enum, a sealed type, another record, a map or an Outcome, or a Uni or"
                + " CompletionStage of one of these."
                + (Step.class.isAssignableFrom(method.resultClass) ? " To use its steps, leave out call(...)." : ""));
    }

    /** Null if the type means nothing. */
    public static @Nullable MethodResult find(MethodSpec method, Layout module) {
        Class<?> type = method.resultClass;
        Class<?> state = module.spec().stateClass();
        if (type == Void.class) {
            return NOTHING;
        }
        if (state != null && state.isAssignableFrom(type)) {
            return STATE;
        }
        if (type == Outcome.class) {
            return OUTCOME;
        }
        if (Map.class.isAssignableFrom(type)) {
            return MAP;
        }
        if (type == Boolean.class || type.isEnum() || (isOwnClass(type) && type.isSealed())) {
            return CASE;
        }
        return isOwnClass(type) ? RECORD : null;
    }

    /** Whether it may be a record or bean of the application. */
    static boolean isOwnClass(Class<?> type) {
        return !type.isPrimitive()
                && !type.isArray()
                && !type.isEnum()
                && !type.getName().startsWith("java.")
                && !type.getName().startsWith("io.smallrye.mutiny.")
                && !Described.class.isAssignableFrom(type)
                && !Collection.class.isAssignableFrom(type);
    }
}
