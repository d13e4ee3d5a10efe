package io.quarkiverse.cerebral.runtime.dev.executions;

import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Value;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.SecretMasker;
import io.quarkiverse.cerebral.runtime.dev.values.TreeRows;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds and describes recorded executions, for the executions page and Dev MCP. Thread-safe. */
public final class ExecutionQueries {

    private static final int PAGE = 50;

    private final History history;

    public ExecutionQueries(History history) {
        this.history = history;
    }

    /** Lists the newest first. A page that is paused gives the newest id to list. */
    public JsonFields list(ExecutionFilter filter, @Nullable Integer limit, @Nullable Long upTo) {
        synchronized (history) {
            List<ExecutionRecord> matching = matching(filter, upTo);
            int shown = Math.min(limit == null ? PAGE : Math.max(limit, 0), matching.size());
            return new JsonFields()
                    .each("executions", matching.subList(0, shown), ExecutionJson::summary)
                    .and("matching", matching.size())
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
