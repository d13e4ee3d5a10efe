package io.quarkiverse.cerebral.runtime.view;

import io.quarkus.qute.EvalContext;
import io.quarkus.qute.Results;
import io.quarkus.qute.ValueResolver;
import java.util.concurrent.CompletionStage;

/** Whole numbers in the state are {@code Long}s. Qute adds and subtracts those, but has {@code mod} only for an {@code Integer}. */
final class RemainderResolver implements ValueResolver {

    @Override
    public boolean appliesTo(EvalContext context) {
        return context.getBase() instanceof Long
                && context.getName().equals("mod")
                && context.getParams().size() == 1;
    }

    @Override
    public CompletionStage<Object> resolve(EvalContext context) {
        return TemplateArguments.of(context)
                .thenApply(arguments -> arguments.get(0) instanceof Number divisor
                        ? (Object) ((Long) context.getBase() % divisor.longValue())
                        : Results.NotFound.from(context));
    }
}
