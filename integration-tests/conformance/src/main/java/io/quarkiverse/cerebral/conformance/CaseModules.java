package io.quarkiverse.cerebral.conformance;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.Tags;
import io.quarkiverse.cerebral.runtime.tree.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds the modules of a case, and counts how often their computed values run. */
final class CaseModules {

    final Map<String, Integer> computes = new LinkedHashMap<>();
    private final Trace trace;
    private final CaseSteps steps;

    CaseModules(Trace trace, CaseSteps steps) {
        this.trace = trace;
        this.steps = steps;
    }

    ModuleDefinition module(JsonNode node, String path) {
        String prefix = path.isEmpty() ? "" : path + ".";
        ModuleDefinition module = ModuleDefinition.create().state(Cases.map(node.path("state")));
        node.path("computed").forEachEntry((name, computed) -> {
            Function<StateReader, @Nullable Object> function = function(computed);
            computes.putIfAbsent(prefix + name, 0);
            module.computed(name, reader -> {
                computes.merge(prefix + name, 1, Integer::sum);
                return function.apply(reader);
            });
        });
        node.path("sequences").forEachEntry((name, sequence) -> module.signal(name, steps.sequence(sequence)));
        node.path("modules").forEachEntry((name, child) -> module.module(name, module(child, prefix + name)));
        for (JsonNode handler : node.path("catch")) {
            module.onError(CaseErrors.type(handler.path(0).asText()), steps.sequence(handler.path(1)));
        }
        for (JsonNode reaction : node.path("reactions")) {
            String name = reaction.path(0).asText();
            Tag<Object> values = Tags.value(CaseValues.fields(reaction.path(1)));
            module.reaction(
                    name,
                    context -> trace.add(name, context.get(values)),
                    reaction.path(1).valueStream().map(CaseValues::tag).toArray(Tag<?>[]::new));
        }
        return module;
    }

    /** Where the result is one of the arguments, the function gives its tag, so that an absent value stays absent. */
    private static Function<StateReader, @Nullable Object> function(JsonNode computed) {
        List<Tag<Object>> args =
                computed.path("args").valueStream().map(CaseValues::tag).toList();
        String op = computed.path("op").asText();
        return switch (op) {
            case "value" -> reader -> args.get(0);
            case "sum" ->
                reader -> args.stream().mapToLong(arg -> (Long) reader.get(arg)).sum();
            case "count" -> reader -> ((List<?>) reader.get(args.get(0))).size();
            case "if" -> reader -> args.get(Values.isTruthy(reader.get(args.get(0))) ? 1 : 2);
            case "filter" -> reader -> filter(reader, args);
            default -> throw new UnsupportedOperationException("No computed \"" + op + "\".");
        };
    }

    private static List<?> filter(StateReader reader, List<Tag<Object>> args) {
        List<?> list = (List<?>) reader.get(args.get(0));
        String key = String.valueOf(reader.get(args.get(1)));
        Object wanted = reader.get(args.get(2));
        boolean present = wanted != null || reader.has(args.get(2));
        return list.stream()
                .filter(element -> element instanceof Map<?, ?> map
                        ? map.containsKey(key) == present && Objects.equals(map.get(key), wanted)
                        : !present)
                .toList();
    }
}
