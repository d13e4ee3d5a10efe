package io.quarkiverse.cerebral.runtime.view;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkus.qute.CompletedStage;
import io.quarkus.qute.EvalContext;
import io.quarkus.qute.Results;
import io.quarkus.qute.ValueResolver;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Reads below objects of the state. It comes before Qute's resolver for maps, so that a key named {@code size} is found. */
final class StateResolver implements ValueResolver {

    /** What Qute offers on any map. */
    static final Set<String> MAP_PROPERTIES =
            Set.of("size", "empty", "isEmpty", "keys", "keySet", "values", "entrySet");

    /** What Qute offers on any value. */
    static final Set<String> VALUE_PROPERTIES = Set.of("raw", "safe", "orEmpty", "this", "toString");

    @Override
    public int getPriority() {
        return 20;
    }

    @Override
    public boolean appliesTo(EvalContext context) {
        return context.getBase() instanceof StateNode || context.getBase() instanceof Dict;
    }

    @Override
    public CompletionStage<Object> resolve(EvalContext context) {
        if (context.getBase() instanceof StateNode node) {
            return below(node.path, node, context);
        }
        Dict dict = (Dict) context.getBase();
        String name = context.getName();
        if (isLookup(context)) {
            // Keys are text, also those that were numbers in Java.
            return TemplateArguments.of(context).thenApply(key -> dict.get(String.valueOf(key.get(0))));
        }
        if (context.getParams().isEmpty() && (dict.containsKey(name) || MAP_PROPERTIES.contains(name))) {
            return CompletedStage.of(dict.containsKey(name) ? dict.get(name) : property(dict, name));
        }
        return Results.notFound(context);
    }

    /** The {@code state} namespace. */
    static CompletionStage<Object> top(EvalContext context) {
        return below(Path.ROOT, Map.of(), context);
    }

    /** The view state is that of the place where the name stands, which need not be where its parent was read. */
    private static CompletionStage<Object> below(Path parent, Map<String, ?> whole, EvalContext context) {
        ViewState state = ViewState.of(context);
        String name = context.getName();
        if (context.getParams().isEmpty()) {
            Object value = state.child(parent, name);
            if (value != Values.ABSENT) {
                return CompletedStage.of(value);
            }
            return VALUE_PROPERTIES.contains(name) && !parent.isRoot()
                    ? Results.notFound(context)
                    : CompletedStage.of(parent.isRoot() ? null : property(whole, name));
        }
        Path path = parent.child(name);
        if (state.isComputed(path)) {
            return TemplateArguments.of(context)
                    .thenApply(arguments -> state.compute(path, TemplateArguments.asProps(arguments, "state:" + path)));
        }
        return isLookup(context)
                ? TemplateArguments.of(context)
                        .thenApply(key -> Values.orNull(state.child(parent, String.valueOf(key.get(0)))))
                : Results.notFound(context);
    }

    private static boolean isLookup(EvalContext context) {
        return context.getParams().size() == 1 && context.getName().equals("get");
    }

    private static @Nullable Object property(Map<String, ?> map, String name) {
        return switch (name) {
            case "size" -> map.size();
            case "empty", "isEmpty" -> map.isEmpty();
            case "keys", "keySet" -> map.keySet();
            case "values" -> map.values();
            case "entrySet" -> map.entrySet();
            default -> null;
        };
    }
}
