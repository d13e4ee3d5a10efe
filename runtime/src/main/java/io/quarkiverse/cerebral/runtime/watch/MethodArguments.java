package io.quarkiverse.cerebral.runtime.watch;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.spec.MethodSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of one call of a plain method, chosen by the types of its parameters.
 *
 * @param ownState the state of the method's own module as it was given; null if no parameter takes it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record MethodArguments(
        @Nullable Object[] values, @Nullable Dict ownState) {

    private static final TagSpec ALL_PROPS = TagSpec.parse(TagSpec.Kind.PROPS, "");

    /** Whether a parameter of this class gets the engine's own object, and no data. */
    public static boolean isContext(Class<?> type) {
        return type == State.class || type == StateReader.class || type == ActionContext.class;
    }

    /** Reads them with a step's context, or with the reader of a computed value. */
    public static MethodArguments read(MethodSpec method, Reader reader) {
        Layout root = reader.source.layout();
        Layout own = StateLookup.ownModule(reader);
        @Nullable Object[] values = new Object[method.parameters.size()];
        Dict ownState = null;
        for (int i = 0; i < values.length; i++) {
            Class<?> type = method.parameterClasses.get(i);
            Layout module = isContext(type) ? null : StateLookup.moduleFor(type, root, own);
            if (module != null) {
                Dict state = StateLookup.ownState(reader, module);
                ownState = module == own ? state : ownState;
                values[i] = StateLookup.decode(reader, module, state);
            } else if (type == State.class) {
                values[i] = ((ActionContext) reader).state();
            } else {
                values[i] = isContext(type) ? reader : props(reader, method.parameters.get(i));
            }
        }
        return new MethodArguments(values, ownState);
    }

    private static @Nullable Object props(Reader reader, Type type) {
        return reader.source.converter().thawShared(reader.value(ALL_PROPS), type, "props");
    }
}
