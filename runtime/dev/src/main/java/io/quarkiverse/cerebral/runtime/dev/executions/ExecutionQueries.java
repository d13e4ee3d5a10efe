package io.quarkiverse.cerebral.runtime.dev.executions;

import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Value;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.SecretMasker;
import io.quarkiverse.cerebral.runtime.dev.values.TreeRows;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds and describes recorded executions, for the executions page and Dev MCP. Thread-safe. */
public final class ExecutionQueries {

    private static final int PAGE = 50;
    private static final int STORY_ROWS = 12;

    private final History history;

    public ExecutionQueries(History history) {
        this.history = history;
    }

    /** Lists the newest first: as stories, unless a filter picks single executions. A page that is paused gives the newest id to list. */
    public JsonFields list(ExecutionFilter filter, @Nullable Integer limit, @Nullable Long upTo) {
        synchronized (history) {
            List<ExecutionRecord> matching = matching(filter, upTo);
            int room = limit == null ? PAGE : Math.max(limit, 0);
            JsonFields rows = filter.takesAll()
                    ? stories(room, upTo)
                    : new JsonFields()
                            .each("executions", matching.stream().limit(room).toList(), ExecutionJson::summary)
                            .flag("more", matching.size() > room);
            return rows.and("matching", matching.size())
                    .and("kept", history.executions.size())
                    .and("dropped", history.dropped)
                    .and("newest", history.executions.isEmpty() ? 0 : history.executions.lastKey())
                    .and(
                            "newer",
                            upTo == null
                                    ? 0
                                    : history.executions.tailMap(upTo, false).size());
        }
    }

    /** Whole stories, until there is no more room. Under each stand the first few of the executions that it set off. */
    private JsonFields stories(int room, @Nullable Long upTo) {
        Stories stories = new Stories(history.executions.headMap(upTo == null ? Long.MAX_VALUE : upTo, true));
        List<JsonFields> rows = new ArrayList<>();
        Iterator<ExecutionRecord> roots = stories.roots().iterator();
        while (roots.hasNext() && rows.size() < room) {
            List<Stories.Entry> story = stories.from(roots.next());
            story.stream().limit(STORY_ROWS).forEach(entry -> rows.add(entry.describe()));
            if (story.size() > STORY_ROWS) {
                rows.get(rows.size() - 1).and("unlisted", story.size() - STORY_ROWS);
            }
        }
        return JsonFields.of("executions", rows).flag("more", roots.hasNext());
    }

    /** The newest first. */
    public List<ExecutionRecord> matching(ExecutionFilter filter, @Nullable Long upTo) {
        synchronized (history) {
            return history
                    .executions
                    .headMap(upTo == null ? Long.MAX_VALUE : upTo, true)
                    .descendingMap()
                    .values()
                    .stream()
                    .filter(filter)
                    .toList();
        }
    }

    /** An execution and all that it set off, in the order of their start. */
    public List<ExecutionRecord> family(long id) {
        synchronized (history) {
            List<ExecutionRecord> family = new ArrayList<>(List.of(history.execution(id)));
            for (int i = 0; i < family.size(); i++) {
                family.addAll(history.executions(family.get(i).children()));
            }
            family.sort(Comparator.comparingLong(execution -> execution.id));
            return family;
        }
    }

    public JsonFields describe(long id) {
        synchronized (history) {
            return ExecutionJson.forPage(history, history.execution(id));
        }
    }

    public JsonFields rows(long id, int ref, String view) {
        Value value;
        SecretMasker secrets;
        synchronized (history) {
            ExecutionRecord execution = history.execution(id);
            value = execution.value(ref);
            secrets = ExecutionJson.secretsOf(history, execution);
        }
        return new TreeRows(view, secrets, (path, row) -> {}).of(value.value(), value.mask());
    }
}
