package io.quarkiverse.cerebral.runtime.dev.executions;

import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.history.RecordedStatus;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Failure;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Which executions a list or an export holds.
 *
 * @param text found in the signal's name, the trigger, a step's name or an error
 * @param path a dotted state path that was written
 * @param failed whether to take only those with an error, handled or not
 */
public record ExecutionFilter(String text, String path, boolean failed) implements Predicate<ExecutionRecord> {

    public static ExecutionFilter of(@Nullable String text, @Nullable String path, @Nullable Boolean failed) {
        return new ExecutionFilter(
                text == null ? "" : text.strip().toLowerCase(Locale.ROOT),
                path == null ? "" : path.strip(),
                Boolean.TRUE.equals(failed));
    }

    boolean takesAll() {
        return text.isEmpty() && path.isEmpty() && !failed;
    }

    @Override
    public boolean test(ExecutionRecord execution) {
        return (!failed || execution.status == RecordedStatus.FAILED || execution.status == RecordedStatus.HANDLED)
                && (path.isEmpty() || execution.touches(path))
                && (text.isEmpty() || mentions(execution));
    }

    private boolean mentions(ExecutionRecord execution) {
        ExecutionRecord.Header header = execution.header;
        Failure error = execution.error;
        return holds(header.signal())
                || holds(header.trigger())
                || holds(header.cause())
                || (error != null && (holds(error.name) || holds(error.message)))
                || execution.steps.values().stream().anyMatch(step -> holds(step.name));
    }

    private boolean holds(@Nullable String found) {
        return found != null && found.toLowerCase(Locale.ROOT).contains(text);
    }
}
