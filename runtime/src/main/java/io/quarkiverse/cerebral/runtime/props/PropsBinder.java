package io.quarkiverse.cerebral.runtime.props;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import java.lang.reflect.Type;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns what a client sent, in a URL, a form or JSON, into the props of a signal. Thread-safe. */
public final class PropsBinder {

    private final Converter converter;
    private final PropsLimits limits;
    private final PropsValidator validator;
    private final Converter fromClients;

    public PropsBinder(Converter converter, PropsLimits limits, PropsValidator validator) {
        this.converter = converter;
        this.limits = limits;
        this.validator = validator;
        this.fromClients = converter.forClients();
    }

    /** With the default limits and no validator, for use without Quarkus. */
    public PropsBinder(Converter converter) {
        this(converter, PropsLimits.DEFAULTS, PropsValidator.NONE);
    }

    public PropsLimits limits() {
        return limits;
    }

    /**
     * Checks the limits, and with a declared class converts to it, validates, and drops what it lacks. The props are those
     * of the instance, so its constructor's defaults apply.
     *
     * @param sent maps, lists, texts, booleans, numbers, files and nulls
     * @throws InvalidPropsException naming each field that does not fit, or the limit
     */
    public Dict bind(@Nullable Class<?> declared, Map<String, ? extends @Nullable Object> sent) {
        limits.check(sent);
        if (declared == null) {
            return converter.freezeObject(sent, "props", null);
        }
        DeclaredType type = fromClients.types().of(declared);
        Object instance =
                conversion().instance(new FieldNesting(limits).all(sent, type), type, FieldPath.ROOT, validator);
        return converter.freezeObject(instance, "props", null);
    }

    /**
     * Converts the fields that begin with a name to a tree value of a declared type. An empty field gives null, unless the
     * type is a string, and no field gives {@link Values#ABSENT}.
     *
     * @throws InvalidPropsException naming the value
     */
    public @Nullable Object convert(Type declared, String name, Map<String, ? extends @Nullable Object> sent) {
        limits.check(sent);
        DeclaredType type = fromClients.types().of(declared);
        Object nested = new FieldNesting(limits).one(sent, name, type);
        return nested == Values.ABSENT
                ? nested
                : converter.freeze(
                        conversion().instance(nested, type, FieldPath.ROOT.key(name), PropsValidator.NONE), name);
    }

    /** The model of a declared type, as the server writes it. */
    public DeclaredType typeOf(Type declared) {
        return converter.types().of(declared);
    }

    private PropsConversion conversion() {
        return new PropsConversion(fromClients, limits);
    }
}
