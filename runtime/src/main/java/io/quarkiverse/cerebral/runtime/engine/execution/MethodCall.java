package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.runtime.engine.model.MethodResult;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.MethodSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.ResultCases;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.types.PlainWrites;
import io.quarkiverse.cerebral.runtime.watch.Layout;
import io.quarkiverse.cerebral.runtime.watch.MethodParameters;
import io.quarkiverse.cerebral.runtime.watch.StateLookup;
import io.smallrye.mutiny.Uni;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** One call of a plain method as a step: gives it its arguments, and turns its result into a path, output or state. */
final class MethodCall {

    /** What holds for every call from one place of a plan. It is published through its final fields. */
    private record Binding(
            MethodParameters parameters,
            MethodResult meaning,
            DeclaredType stateType,
            @Nullable PlainWrites statePlace) {}

    private static final Outcome TRUE = Outcome.path(true);
    private static final Outcome FALSE = Outcome.path(false);

    private final StepContext step;
    private final MethodSpec method;
    private final Binding binding;
    private final @Nullable Object[] arguments;
    /** The state of the method's own module as it was given; null if no parameter takes it. */
    private final @Nullable Dict given;

    /** The state that the method returned, as it did and as a tree, until a turn writes it. */
    private @Nullable Object returned;

    private Dict returnedTree = Dict.EMPTY;

    private MethodCall(StepContext step, MethodSpec method) {
        this.step = step;
        this.method = method;
        this.binding = step.node.binding instanceof Binding known && known.parameters.holdFor(step)
                ? known
                : bind(step, method);
        this.arguments = new Object[binding.parameters.size()];
        this.given = binding.parameters.read(step, arguments);
    }

    private static Binding bind(StepContext step, MethodSpec method) {
        Layout module = StateLookup.ownModule(step);
        MethodResult meaning = MethodResult.of(method, module);
        Binding binding = new Binding(
                new MethodParameters(method, step),
                meaning,
                step.converter().types().of(module.spec().stateType()),
                meaning == MethodResult.STATE
                        ? PlainWrites.at(step.app().modules().schema(), step.place(module.path()))
                        : null);
        step.node.binding = binding;
        return binding;
    }

    /** Calls a method that neither waits nor blocks. */
    static Outcome inTurn(StepContext step, MethodSpec method) {
        MethodCall call = new MethodCall(step, method);
        Outcome outcome = call.convert(method.invoke(call.arguments));
        call.writeState();
        return outcome;
    }

    /** Calls any other method, on this thread. The turn that goes on with the answer must call {@link #resume}. */
    static Uni<Outcome> start(StepContext step, MethodSpec method) {
        MethodCall call = new MethodCall(step, method);
        step.attach(MethodCall.class, call);
        Object result = method.invoke(call.arguments);
        if (!method.waits) {
            return Uni.createFrom().item(call.convert(result));
        }
        if (result == null) {
            throw new MisuseException(method + " returned null.");
        }
        Uni<?> later =
                result instanceof CompletionStage<?> stage ? Uni.createFrom().completionStage(stage) : (Uni<?>) result;
        return later.map(call::convert);
    }

    /** Writes the state that the step's method returned, if it is such a step. */
    static void resume(StepContext step) {
        MethodCall call = step.attachment(MethodCall.class);
        if (call != null && call.returned != null) {
            step.open();
            try {
                call.writeState();
            } finally {
                step.shut();
            }
        }
    }

    private Outcome convert(@Nullable Object result) {
        if (binding.meaning == MethodResult.NOTHING) {
            return Outcome.none();
        }
        if (result == null) {
            throw new MisuseException(
                    method + " answered null. If it may find nothing, return a sealed type with a case" + " for that.");
        }
        return switch (binding.meaning) {
            case STATE -> {
                Object tree = step.converter().freezeLike(result, binding.stateType, given, "the returned state");
                returnedTree = tree instanceof Dict dict
                        ? dict
                        : step.converter().freezeObject(tree, "the returned state", null);
                returned = result;
                yield Outcome.none();
            }
            case CASE -> choose(result);
            case OUTCOME -> (Outcome) result;
            default -> Outcome.output(output(result));
        };
    }

    private Outcome choose(Object result) {
        if (result instanceof Boolean flag && (flag ? step.node.ifTrue() : step.node.ifFalse()) != null) {
            return flag ? TRUE : FALSE;
        }
        Object aCase = ResultCases.caseOf(result);
        Outcome outcome = Outcome.none();
        if (!step.paths().isEmpty() || step.node.spec().anyPath) {
            String listed = ResultCases.pathOf(aCase, step.paths()::contains);
            outcome = Outcome.path(listed != null ? listed : ResultCases.nameOf(aCase));
        }
        return aCase instanceof Class ? outcome.with(output(result)) : outcome;
    }

    private Dict output(Object result) {
        return step.converter().freezeObject(result, "the result", step);
    }

    @SuppressWarnings("ReferenceEquality")
    private void writeState() {
        Object value = returned;
        if (value == null) {
            return;
        }
        Layout module = binding.parameters.ownModule();
        Path place = step.place(module.path());
        StateWriter state = new StateWriter(step);
        Dict before = given != null ? given : StateLookup.ownState(step, module);
        if (before == state.stored(place)
                && before.sharesKeysWith(returnedTree)
                && new StateWriter(step, binding.statePlace).replaceTogether("set", place, before, returnedTree)) {
            return;
        }
        new StateDifference(state).write(place, before, returnedTree, () -> value);
        if (state.stored(place) instanceof Dict written) {

            Converter.shareDecoded(returnedTree, written);
        }
    }
}
