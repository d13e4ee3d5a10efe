package io.quarkiverse.cerebral.conformance;

import static io.quarkiverse.cerebral.conformance.CaseValues.fields;
import static io.quarkiverse.cerebral.conformance.CaseValues.tag;
import static io.quarkiverse.cerebral.conformance.CaseValues.value;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.Operators;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.Tag;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds the sequences of a case from the public operators. A subclass may know more steps. */
class CaseSteps {

    private final Trace trace;

    CaseSteps(Trace trace) {
        this.trace = trace;
    }

    final Sequence sequence(JsonNode steps) {
        return Operators.sequence(steps(steps));
    }

    private Step[] steps(JsonNode steps) {
        return steps.valueStream().map(this::step).toArray(Step[]::new);
    }

    private Step step(JsonNode node) {
        if (node.isArray()) {
            return sequence(node);
        }
        String op = node.path("op").asText();
        Step step = operator(op, node.path("args"));
        for (Map.Entry<String, JsonNode> path : node.path("paths").properties()) {
            Step[] steps = steps(path.getValue());
            step = op.equals("equals") && path.getKey().equals("otherwise")
                    ? step.otherwise(steps)
                    : step.on(path.getKey(), steps);
        }
        return step;
    }

    Step operator(String op, JsonNode args) {
        JsonNode first = args.path(0);
        JsonNode second = args.path(1);
        return switch (op) {
            case "set" -> Operators.set(tag(first), value(second));
            case "push" -> Operators.push(tag(first), value(second));
            case "unshift" -> Operators.unshift(tag(first), value(second));
            case "concat" -> Operators.concat(tag(first), value(second));
            case "unset" -> Operators.unset(tag(first));
            case "pop" -> Operators.pop(tag(first));
            case "shift" -> Operators.shift(tag(first));
            case "toggle" -> Operators.toggle(tag(first));
            case "equals" -> Operators.match(tag(first));
            case "increment" ->
                args.size() < 2 ? Operators.increment(tag(first)) : Operators.increment(tag(first), tag(second));
            case "splice" ->
                args.size() < 3
                        ? Operators.splice(tag(first), tag(second))
                        : Operators.splice(tag(first), tag(second), tag(args.get(2)), rest(args, 3, CaseValues::value));
            case "merge" ->
                Operators.merge(
                        tag(first), rest(args, 1, source -> CaseValues.isTag(source) ? tag(source) : fields(source)));
            case "when" ->
                args.size() < 3
                        ? Operators.when(tag(first))
                        : Operators.when(
                                tag(first), tag(second), predicate(args.get(2).asText()));
            case "wait" -> Operators.delay(first.asLong());
            case "debounce" ->
                args.size() < 2
                        ? Operators.debounce(first.asLong())
                        : Operators.debounce(Duration.ofMillis(first.asLong()), second.asText());
            case "parallel" -> Operators.parallel(steps(args));
            case "log" -> log(first.asText(), args.size() < 2 ? null : tag(second));
            case "output", "path", "throw" -> Operators.action(op, answer(op, args)::apply);
            case "delay" -> {
                Function<ActionContext, Outcome> answer =
                        answer(second.path("op").asText(), second.path("args"));
                yield Operators.async(
                        op,
                        context ->
                                context.delay(Duration.ofMillis(first.asLong())).map(done -> answer.apply(context)));
            }
            default -> throw new UnsupportedOperationException("No step \"" + op + "\".");
        };
    }

    private static Object[] rest(JsonNode args, int from, Function<JsonNode, @Nullable Object> convert) {
        return args.valueStream().skip(from).map(convert).toArray();
    }

    private static BiPredicate<@Nullable Object, @Nullable Object> predicate(String name) {
        return name.equals("eq") ? Objects::equals : (a, b) -> a instanceof Long x && b instanceof Long y && x < y;
    }

    private Step log(String name, @Nullable Tag<Object> value) {
        return Operators.effect("log", context -> {
            if (value != null) {
                trace.read(name, context, value);
                return;
            }
            Map<String, @Nullable Object> props = new LinkedHashMap<>(context.props());
            props.remove("error");
            trace.add(name, props);
        });
    }

    private static Function<ActionContext, Outcome> answer(String op, JsonNode args) {
        Map<String, @Nullable Object> fields = fields(args.path(op.equals("path") ? 1 : 0));
        return switch (op) {
            case "output" -> context -> Outcome.output(fields);
            case "path" -> context -> Outcome.path(args.path(0).asText()).with(fields);
            case "throw" ->
                context -> {
                    throw CaseErrors.make(args.path(0).asText(), args.path(1).asText());
                };
            default -> throw new UnsupportedOperationException("No answer \"" + op + "\".");
        };
    }
}
