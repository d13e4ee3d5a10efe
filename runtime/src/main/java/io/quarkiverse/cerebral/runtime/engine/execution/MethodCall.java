package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.runtime.engine.model.MethodResult;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.spec.MethodSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.ResultCases;
import io.quarkiverse.cerebral.runtime.watch.Layout;
import io.quarkiverse.cerebral.runtime.watch.MethodArguments;
import io.quarkiverse.cerebral.runtime.watch.StateLookup;
import io.smallrye.mutiny.Uni;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** One call of a plain method as a step: gives it its arguments, and turns its result into a path, output or state. */
final class MethodCall {

    private final StepContext step;
    private final MethodSpec method;
    private final Layout module;
    private final MethodResult meaning;
    private final MethodArguments arguments;

    /** The state that the method returned, as it did and as a tree, until a turn writes it. */
    private @Nullable Object returned;

    private Dict returnedTree = Dict.EMPTY;

    private MethodCall(StepContext step, MethodSpec method) {
        this.step = step;
        this.method = method;
        this.module = StateLookup.ownModule(step);
        this.meaning = MethodResult.of(method, module);
        this.arguments = MethodArguments.read(method, step);
    }

    /** Calls a method that neither waits nor blocks. */
    static Outcome inTurn(StepContext step, MethodSpec method) {
        MethodCall call = new MethodCall(step, method);
        Outcome outcome = call.convert(method.invoke(call.arguments.values()));
        call.writeState();
        return outcome;
    }

    /** Calls any other method, on this thread. The turn that goes on with the answer must call {@link #resume}. */
    static Uni<Outcome> start(StepContext step, MethodSpec method) {
        MethodCall call = new MethodCall(step, method);
        step.attach(MethodCall.class, call);
        Object result = method.invoke(call.arguments.values());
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
        if (meaning == MethodResult.NOTHING) {
            return Outcome.none();
        }
        if (result == null) {
            throw new MisuseException(
                    method + " answered null. If it may find nothing, return a sealed type with a case" + " for that.");
        }
        return switch (meaning) {
            case STATE -> {
                Object tree = step.converter()
                        .freezeLike(result, module.spec().stateType(), arguments.ownState(), "the returned state");
                returnedTree = step.converter().freezeObject(tree, "the returned state", null);
                returned = result;
                yield Outcome.none();
            }
            case CASE -> choose(result);
            case OUTCOME -> (Outcome) result;
            default -> Outcome.output(output(result));
        };
    }

    private Outcome choose(Object result) {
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

    private void writeState() {
        if (returned != null) {
            Dict given = arguments.ownState();
            new StateDifference(new StepState(step))
                    .write(
                            step.place(module.path()),
                            given != null ? given : StateLookup.ownState(step, module),
                            returnedTree,
                            returned);
        }
    }
}
