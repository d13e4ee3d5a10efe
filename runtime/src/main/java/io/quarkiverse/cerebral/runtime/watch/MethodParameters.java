package io.quarkiverse.cerebral.runtime.watch;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.MethodSpec;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** Where the arguments of a plain method come from, chosen once by the types of its parameters. Thread-safe. */
public final class MethodParameters {

    /** The engine's own object if it has no type; else a module's state, or without a module the props. */
    private record Parameter(
            Class<?> raw,
            @Nullable DeclaredType type,
            @Nullable Layout module) {}

    private final Layout root;
    private final Layout own;
    private final Parameter[] parameters;

    /** For the module that the reader works for. */
    public MethodParameters(MethodSpec method, Reader reader) {
        this.root = reader.source.layout();
        this.own = StateLookup.ownModule(reader);
        this.parameters = new Parameter[method.parameters.size()];
        for (int i = 0; i < parameters.length; i++) {
            Class<?> raw = method.parameterClasses.get(i);
            Layout module = isContext(raw) ? null : StateLookup.moduleFor(raw, root, own);
            Type type =
                    module == null ? method.parameters.get(i) : module.spec().stateType();
            parameters[i] = new Parameter(
                    raw,
                    isContext(raw) ? null : reader.source.converter().types().of(type),
                    module);
        }
    }

    /** Whether a parameter of this class gets the engine's own object, and no data. */
    public static boolean isContext(Class<?> type) {
        return type == State.class || type == StateReader.class || type == ActionContext.class;
    }

    /** False for an app that has added or removed a module since. */
    public boolean holdFor(Reader reader) {
        return root == reader.source.layout();
    }

    public Layout ownModule() {
        return own;
    }

    public int size() {
        return parameters.length;
    }

    /**
     * Fills in the arguments, with a step's context or with the reader of a computed value.
     *
     * @return the state of the method's own module as it was given; null if no parameter takes it
     */
    public @Nullable Dict read(Reader reader, @Nullable Object[] arguments) {
        Converter converter = reader.source.converter();
        Dict ownState = null;
        for (int i = 0; i < parameters.length; i++) {
            Parameter parameter = parameters[i];
            if (parameter.type == null) {
                arguments[i] = parameter.raw == State.class ? ((ActionContext) reader).state() : reader;
            } else if (parameter.module == null) {
                arguments[i] = converter.thawShared(reader.lookUpProp(Path.ROOT), parameter.type, "props");
            } else {
                Dict state = StateLookup.ownState(reader, parameter.module);
                ownState = parameter.module == own ? state : ownState;
                arguments[i] = converter.thawShared(state, parameter.type, parameter.module);
            }
        }
        return ownState;
    }
}
