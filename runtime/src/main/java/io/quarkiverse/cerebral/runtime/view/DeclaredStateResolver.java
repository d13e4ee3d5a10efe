package io.quarkiverse.cerebral.runtime.view;

import io.quarkus.qute.CompletedStage;
import io.quarkus.qute.Engine;
import io.quarkus.qute.EngineBuilder;
import io.quarkus.qute.EvalContext;
import io.quarkus.qute.Mapper;
import io.quarkus.qute.ResolutionContext;
import io.quarkus.qute.Results;
import io.quarkus.qute.ValueResolver;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Gives a declared parameter, whose type is that of a module's state, this state, unless the caller gave a value. */
public final class DeclaredStateResolver implements ValueResolver, EngineBuilder.EngineListener {

    private final Predicate<Class<?>> mayBeState;
    private final ValueResolver shortcut = new Shortcut();
    private @Nullable ExpressionIndex index;

    /** @param mayBeState false for a class that is no module's state, so that a template which declares it needs no app */
    public DeclaredStateResolver(Predicate<Class<?>> mayBeState) {
        this.mayBeState = mayBeState;
    }

    @Override
    public void engineBuilt(Engine qute) {
        index = new ExpressionIndex(qute);
    }

    /** After all others, and only in the outermost context, so that everything the caller gave comes first. */
    @Override
    public int getPriority() {
        return -100;
    }

    @Override
    public boolean appliesTo(EvalContext context) {
        return beginsExpression(context) && context.resolutionContext().getParent() == null;
    }

    private static boolean beginsExpression(EvalContext context) {
        return context.getBase() == context.resolutionContext().getData()
                && context.getParams().isEmpty();
    }

    @Override
    public CompletionStage<Object> resolve(EvalContext context) {
        ExpressionIndex expressions = Objects.requireNonNull(index);
        String name = context.getName();
        Class<?> type = expressions.useOf(name).declared();
        // An included template sees the parameters of the one that is rendered.
        type = type != null
                ? type
                : ExpressionIndex.declaredIn(context.resolutionContext().getTemplate(), name);
        Object state = type == null || !mayBeState.test(type)
                ? null
                : ViewState.of(context).typed().read(type, name, expressions);
        return state == null ? Results.notFound(context) : CompletedStage.of(state);
    }

    @Override
    public ValueResolver getCachedResolver(EvalContext context) {
        return shortcut;
    }

    /** Qute asks this first from then on, in the innermost context, so it must look itself for a value that the caller gave. */
    private final class Shortcut implements ValueResolver {

        @Override
        public boolean appliesTo(EvalContext context) {
            for (ResolutionContext frame = context.resolutionContext(); frame != null; frame = frame.getParent()) {
                if (mayGive(frame.getData(), context.getName())) {
                    return false;
                }
            }
            return beginsExpression(context);
        }

        private static boolean mayGive(@Nullable Object data, String name) {
            if (data instanceof Mapper mapper) {
                return mapper.appliesTo(name)
                        && !Results.isNotFound(mapper.getAsync(name)
                                .toCompletableFuture()
                                .exceptionally(failure -> name)
                                .getNow(name));
            }
            return data instanceof Map<?, ?> map ? map.containsKey(name) : data != null;
        }

        @Override
        public CompletionStage<Object> resolve(EvalContext context) {
            return DeclaredStateResolver.this.resolve(context);
        }
    }
}
