package io.quarkiverse.cerebral.runtime.dev;

import io.quarkiverse.cerebral.runtime.dev.StepRecord.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers the executions page. Thread-safe. */
final class Executions {

    private static final int PAGE = 50;

    private final History history;

    Executions(History history) {
        this.history = history;
    }

    /** @param upTo the newest id to list, for a page that is paused */
    Fields list(ExecutionFilter filter, @Nullable Integer limit, @Nullable Long upTo) {
        synchronized (history) {
            List<ExecutionRecord> matching = matching(filter, upTo);
            int shown = Math.min(limit == null ? PAGE : Math.max(limit, 0), matching.size());
            return new Fields()
                    .each("executions", matching.subList(0, shown), ExecutionView::summary)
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
    List<ExecutionRecord> matching(ExecutionFilter filter, @Nullable Long upTo) {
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
    List<ExecutionRecord> family(long id) {
        synchronized (history) {
            List<ExecutionRecord> family = new ArrayList<>(List.of(history.execution(id)));
            for (int i = 0; i < family.size(); i++) {
                family.addAll(history.executions(family.get(i).children()));
            }
            family.sort(Comparator.comparingLong(execution -> execution.id));
            return family;
        }
    }

    Fields describe(long id) {
        synchronized (history) {
            return ExecutionView.forPage(history, history.execution(id));
        }
    }

    Fields rows(long id, int ref, String view) {
        Value value;
        Secrets secrets;
        synchronized (history) {
            ExecutionRecord execution = history.execution(id);
            value = execution.value(ref);
            secrets = ExecutionView.secretsOf(history, execution);
        }
        return new TreeRows(view, secrets, (path, row) -> {}).of(value.value(), value.mask());
    }
}
