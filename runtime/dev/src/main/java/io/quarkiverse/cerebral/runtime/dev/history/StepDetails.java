package io.quarkiverse.cerebral.runtime.dev.history;

import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.SecretMasker;
import io.quarkiverse.cerebral.runtime.dev.values.SecretPlaces;
import io.quarkiverse.cerebral.runtime.dev.values.ValuePreviews;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.model.Plan;
import io.quarkiverse.cerebral.runtime.engine.model.PlanNode;
import io.quarkiverse.cerebral.runtime.tree.spec.MethodSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.ParameterizedTypes;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.WriteSpec;
import io.quarkiverse.cerebral.runtime.watch.StateLookup;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the chart tells of an action beyond its name. It holds only texts, so it outlives a live reload.
 *
 * @param key see {@link FlowChart#keyOf}
 * @param values what an operator was given after the tag in its name
 * @param method the plain method that it calls
 * @param written where it stands in its sequence
 */
public record StepDetails(
        String key,
        List<String> values,
        @Nullable Signature method,
        @Nullable SourceLine written) {

    /** With the simple names of its types. */
    public record Signature(
            String className, String name, List<String> parameters, String result, boolean leavesTurn) {}

    private static final int VALUE_LENGTH = 60;

    static StepDetails of(Engine engine, Plan plan, PlanNode node) {
        StepSpec spec = node.spec();
        MethodSpec method = spec.method();
        return new StepDetails(
                FlowChart.keyOf(plan, node),
                valuesOf(engine, plan, spec),
                method == null
                        ? null
                        : new Signature(
                                method.method.getDeclaringClass().getName(),
                                method.method.getName(),
                                method.parameters.stream()
                                        .map(ParameterizedTypes::name)
                                        .toList(),
                                ParameterizedTypes.name(method.returnType),
                                method.leavesTurn()),
                spec.origin == null ? null : SourceLine.of(spec.origin));
    }

    private static List<String> valuesOf(Engine engine, Plan plan, StepSpec spec) {
        if (spec.byPredicate) {
            return Stream.concat(spec.reads.stream().skip(1).map(TagSpec::toString), Stream.of("predicate"))
                    .toList();
        }
        WriteSpec write = spec.write;
        // An operator that waits, such as into, has its source in its name.
        if (write == null || spec.kind != StepSpec.Kind.EFFECT) {
            return List.of();
        }
        if (write.kind() == WriteSpec.Kind.REPLACE && write.values().isEmpty()) {
            // A function makes the value out of what the step reads.
            return spec.reads.stream()
                    .filter(tag -> !spec.writes.contains(tag))
                    .map(tag -> "from " + tag)
                    .toList();
        }
        ModuleNode modules = engine.modules();
        ModuleNode own = modules.find(plan.module());
        SecretPlaces target = own == null || !write.target().isState()
                ? SecretPlaces.NONE
                : SecretPlaces.of(modules.schema()).at(StateLookup.declaredPath(write.target(), modules, own));
        SecretPlaces places = write.kind() == WriteSpec.Kind.ELEMENTS ? target.child("0") : target;
        return write.values().stream()
                .map(value -> ValuePreviews.shorten(textOf(engine, value, places), VALUE_LENGTH))
                .toList();
    }

    private static String textOf(Engine engine, @Nullable Object value, SecretPlaces places) {
        if (value instanceof Tag<?> tag) {
            return Specs.of(tag).kind == TagSpec.Kind.VALUE
                    ? textOf(engine, Specs.of(tag).payload, places)
                    : tag.toString();
        }
        List<TagSpec> tags = new ArrayList<>();
        TagSpec.visit(value, tags::add);
        if (!tags.isEmpty()) {
            return tags.stream().map(TagSpec::toString).collect(Collectors.joining(", ", "{", "}"));
        }
        ValueCapture.Captured constant = ValueCapture.of(engine, value);
        return String.valueOf(ValuePreviews.brief(
                        constant.value(), SecretPlaces.either(constant.mask(), places), SecretMasker.BY_PLACE)
                .get("text"));
    }

    JsonFields describe(SourceLocations sources) {
        return JsonFields.of("key", key)
                .and("values", values.isEmpty() ? null : values)
                .ifPresent("parameters", method, Signature::parameters)
                .ifPresent("result", method, Signature::result)
                .ifPresent("source", written, SourceLine::describe)
                .ifPresent("source", method, called -> sources.locate(called.className(), called.name()));
    }
}
