package io.quarkiverse.cerebral.runtime.dev.history;

import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.model.ErrorHandler;
import io.quarkiverse.cerebral.runtime.engine.model.Plan;
import io.quarkiverse.cerebral.runtime.engine.model.PlanNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A step as the Dev UI draws it, with all that could follow it. It outlives the plan that it was made from. */
public record FlowChart(
        String id,
        String kind,
        String name,
        List<FlowChart> steps,
        List<Branch> paths,
        List<Branch> handlers,
        @Nullable StepDetails details) {

    /** Deeper steps are not drawn. */
    static final int MAX_DEPTH = 50;

    public record Branch(String name, FlowChart chart) {

        public JsonFields describe(@Nullable SourceLocations sources) {
            return JsonFields.of("name", name).and("flow", chart.describe(sources));
        }
    }

    public static FlowChart of(Engine engine, Plan plan) {
        return of(engine, plan, plan.root(), 0);
    }

    public static Branch of(Engine engine, ErrorHandler handler) {
        return new Branch(handler.type().getSimpleName(), of(engine, handler.plan(), handler.steps(), 0));
    }

    /** Tells a signal's steps from those of the module handlers that ran in the same execution. */
    public static String idOf(Plan plan, PlanNode node) {
        return plan.name() + "#" + node.id();
    }

    /** Names a step in a way that most edits of its sequence leave as it is, such as {@code cart.added > set(state.x) #2}. */
    public static String keyOf(Plan plan, PlanNode node) {
        long earlier = plan.nodes().subList(0, node.id()).stream()
                .filter(other -> other.spec().isAction() && other.name().equals(node.name()))
                .count();
        return keyPrefix(plan) + node.name() + (earlier == 0 ? "" : " #" + (earlier + 1));
    }

    public static String keyPrefix(Plan plan) {
        return plan.name() + " > ";
    }

    /** This and all that could follow it. */
    public Stream<FlowChart> all() {
        Stream<FlowChart> branches =
                Stream.concat(paths.stream(), handlers.stream()).map(Branch::chart);
        return Stream.concat(
                Stream.of(this), Stream.concat(steps.stream(), branches).flatMap(FlowChart::all));
    }

    private static FlowChart of(Engine engine, Plan plan, PlanNode node, int depth) {
        if (depth == MAX_DEPTH) {
            return new FlowChart(idOf(plan, node), "effect", "… deeper steps", List.of(), List.of(), List.of(), null);
        }
        List<Branch> paths = new ArrayList<>();
        node.paths().forEach((name, steps) -> paths.add(new Branch(name, of(engine, plan, steps, depth + 1))));
        PlanNode otherwise = node.otherwise();
        if (otherwise != null) {
            paths.add(new Branch("otherwise", of(engine, plan, otherwise, depth + 1)));
        }
        return new FlowChart(
                idOf(plan, node),
                node.kind().name().toLowerCase(Locale.ROOT),
                node.spec().isAction() ? node.name() : Objects.requireNonNullElse(node.spec().givenName, ""),
                node.children().stream()
                        .map(child -> of(engine, plan, child, depth + 1))
                        .toList(),
                List.copyOf(paths),
                node.handlers().stream()
                        .map(handler -> new Branch(
                                handler.type().getSimpleName(), of(engine, plan, handler.steps(), depth + 1)))
                        .toList(),
                node.spec().isAction() ? StepDetails.of(engine, plan, node) : null);
    }

    /** For a page. Without {@code sources} it is for an export, which holds no details. */
    public JsonFields describe(@Nullable SourceLocations sources) {
        JsonFields described = JsonFields.of("id", id)
                .and("kind", kind)
                .and("name", name)
                .each("steps", steps, step -> step.describe(sources))
                .each("paths", paths, path -> path.describe(sources))
                .each("handlers", handlers, handler -> handler.describe(sources));
        if (sources != null && details != null) {
            described.putAll(details.describe(sources));
        }
        return described;
    }
}
