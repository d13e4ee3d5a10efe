package io.quarkiverse.cerebral.runtime.dev;

import io.quarkiverse.cerebral.runtime.engine.Handler;
import io.quarkiverse.cerebral.runtime.engine.Node;
import io.quarkiverse.cerebral.runtime.engine.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** A step as it is written, with all that could follow it. */
record Chart(String id, String kind, String name, List<Chart> steps, List<Branch> paths, List<Branch> handlers) {

    /** Deeper steps are not drawn. */
    static final int MAX_DEPTH = 50;

    record Branch(String name, Chart chart) {

        Fields describe() {
            return Fields.of("name", name).and("flow", chart.describe());
        }
    }

    static Chart of(Plan plan) {
        return of(plan, plan.root(), 0);
    }

    static Branch of(Handler handler) {
        return new Branch(handler.type().getSimpleName(), of(handler.plan(), handler.steps(), 0));
    }

    /** Tells a signal's steps from those of the module handlers that ran in the same execution. */
    static String idOf(Plan plan, Node node) {
        return plan.name() + "#" + node.id();
    }

    private static Chart of(Plan plan, Node node, int depth) {
        if (depth == MAX_DEPTH) {
            return new Chart(idOf(plan, node), "effect", "… deeper steps", List.of(), List.of(), List.of());
        }
        List<Branch> paths = new ArrayList<>();
        node.paths().forEach((name, steps) -> paths.add(new Branch(name, of(plan, steps, depth + 1))));
        Node otherwise = node.otherwise();
        if (otherwise != null) {
            paths.add(new Branch("otherwise", of(plan, otherwise, depth + 1)));
        }
        return new Chart(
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

    Fields describe() {
        return Fields.of("id", id)
                .and("kind", kind)
                .and("name", name)
                .each("steps", steps, Chart::describe)
                .each("paths", paths, Branch::describe)
                .each("handlers", handlers, Branch::describe);
    }
}
