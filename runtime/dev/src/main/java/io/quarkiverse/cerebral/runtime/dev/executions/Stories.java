package io.quarkiverse.cerebral.runtime.dev.executions;

import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/**
 * Groups executions into stories: one click or visit, with all that it set off and the regions that were rendered for it. The
 * caller holds the {@link History}'s lock.
 */
final class Stories {

    /** An execution, and how many stand above it in its story. */
    record Entry(ExecutionRecord execution, int depth) {
        JsonFields describe() {
            return ExecutionJson.summary(execution).and("depth", depth);
        }
    }

    private static final int MAX_DESCRIBED = 200;

    private final List<ExecutionRecord> roots = new ArrayList<>();
    private final Map<Long, List<ExecutionRecord>> children = new HashMap<>();

    /** An execution whose parent is not among them begins a story. */
    Stories(NavigableMap<Long, ExecutionRecord> executions) {
        for (ExecutionRecord execution : executions.descendingMap().values()) {
            long parent = execution.storyParent();
            (executions.containsKey(parent) ? children.computeIfAbsent(parent, id -> new ArrayList<>()) : roots)
                    .add(execution);
        }
    }

    /** The newest first. */
    List<ExecutionRecord> roots() {
        return roots;
    }

    /** An execution and all below it, each before those that it set off. */
    List<Entry> from(ExecutionRecord root) {
        List<Entry> story = new ArrayList<>();
        Deque<Entry> open = new ArrayDeque<>(List.of(new Entry(root, 0)));
        while (!open.isEmpty()) {
            Entry entry = open.pop();
            story.add(entry);
            children.getOrDefault(entry.execution().id, List.of())
                    .forEach(child -> open.push(new Entry(child, entry.depth() + 1)));
        }
        return story;
    }

    /** The whole story to which an execution belongs. */
    static JsonFields describe(History history, ExecutionRecord execution) {
        ExecutionRecord root = execution;
        while (history.executions.containsKey(root.storyParent())) {
            root = history.execution(root.storyParent());
        }
        List<Entry> story = new Stories(history.executions).from(root);
        List<ExecutionRecord.Render> renders = story.stream()
                .flatMap(entry -> entry.execution().renders.stream())
                .toList();
        int omitted = story.stream()
                        .mapToInt(entry -> entry.execution().omittedRenders)
                        .sum()
                + Math.max(0, renders.size() - MAX_DESCRIBED);
        return new JsonFields()
                .each("executions", story.stream().limit(MAX_DESCRIBED).toList(), Entry::describe)
                .and("omittedExecutions", Math.max(0, story.size() - MAX_DESCRIBED))
                .each("renders", renders.stream().limit(MAX_DESCRIBED).toList(), render -> describe(render, execution))
                .and("omittedRenders", omitted);
    }

    private static JsonFields describe(ExecutionRecord.Render render, ExecutionRecord execution) {
        return JsonFields.of("template", render.template())
                .and("line", render.line())
                .and("micros", render.micros())
                .and("bytes", render.bytes())
                .flag("sent", render.sent())
                .and("scope", render.scope())
                .and("page", execution.secrets().scrub(render.page()));
    }
}
