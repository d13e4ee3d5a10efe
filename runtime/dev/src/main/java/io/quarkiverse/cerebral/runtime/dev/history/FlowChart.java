package io.quarkiverse.cerebral.runtime.dev.history;

import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.engine.model.ErrorHandler;
import io.quarkiverse.cerebral.runtime.engine.model.Plan;
import io.quarkiverse.cerebral.runtime.engine.model.PlanNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** A step as the Dev UI draws it, with all that could follow it. It outlives the plan that it was made from. */
public record FlowChart(
        String id, String kind, String name, List<FlowChart> steps, List<Branch> paths, List<Branch> handlers) {

    /** Deeper steps are not drawn. */
    static final int MAX_DEPTH = 50;

    public record Branch(String name, FlowChart chart) {

        public JsonFields describe() {
            return JsonFields.of("name", name).and("flow", chart.describe());
        }
    }

    public static FlowChart of(Plan plan) {
        return of(plan, plan.root(), 0);
    }

    public static Branch of(ErrorHandler handler) {
        return new Branch(handler.type().getSimpleName(), of(handler.plan(), handler.steps(), 0));
    }

    /** Tells a signal's steps from those of the module handlers that ran in the same execution. */
    static String idOf(Plan plan, PlanNode node) {
        return plan.name() + "#" + node.id();
    }

    private static FlowChart of(Plan plan, PlanNode node, int depth) {
        if (depth == MAX_DEPTH) {
            return new FlowChart(idOf(plan, node), "effect", "… deeper steps", List.of(), List.of(), List.of());
        }
        List<Branch> paths = new ArrayList<>();
        node.paths().forEach((name, steps) -> paths.add(new Branch(name, of(plan, steps, depth + 1))));
        PlanNode otherwise = node.otherwise();
        if (otherwise != null) {
            paths.add(new Branch("otherwise", of(plan, otherwise, depth + 1)));
        }
        return new FlowChart(
                idOf(plan, node),
                node.kind().name().toLowerCase(Locale.ROOT),
                node.spec().isAction() ? node.name() : Objects.requireNonNullElse(node.spec().givenName, ""),
                node.children().stream()
                        .map(child -> of(plan, child, depth + 1))
                        .toList(),
                List.copyOf(paths),
                node.handlers().stream()
                        .map(handler ->
                                new Branch(handler.type().getSimpleName(), of(plan, handler.steps(), depth + 1)))
                        .toList());
    }

    public JsonFields describe() {
        return JsonFields.of("id", id)
                .and("kind", kind)
                .and("name", name)
                .each("steps", steps, FlowChart::describe)
                .each("paths", paths, Branch::describe)
                .each("handlers", handlers, Branch::describe);
    }
}
