package io.quarkiverse.cerebral.runtime.dev.executions;

import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.history.RecordedStatus;
import io.quarkiverse.cerebral.runtime.dev.history.ScopeLog;
import io.quarkiverse.cerebral.runtime.dev.history.SourceLine;
import io.quarkiverse.cerebral.runtime.dev.history.SourceLocations;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Call;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Failure;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Mutation;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Value;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.SecretMasker;
import io.quarkiverse.cerebral.runtime.dev.values.ValuePreviews;
import io.quarkiverse.cerebral.runtime.tree.Values;

/** Describes one execution with its secrets masked. The caller holds the {@link History}'s lock. */
public final class ExecutionJson {

    private final History history;
    private final ExecutionRecord execution;
    private final SecretMasker secrets;
    private final boolean whole;

    private ExecutionJson(History history, ExecutionRecord execution, boolean whole) {
        this.history = history;
        this.execution = execution;
        this.secrets = secretsOf(history, execution);
        this.whole = whole;
    }

    /** With a line for each value, and a reference to its insides. */
    static JsonFields forPage(History history, ExecutionRecord execution) {
        ScopeLog scope = execution.scope;
        return new ExecutionJson(history, execution, false)
                .describe()
                .and("scopeId", scope == null ? null : scope.id)
                .flag("replayable", execution.start != null)
                .and("story", Stories.describe(history, execution));
    }

    /** With every value in full. {@link ArchiveReader} reads it. */
    static JsonFields forExport(History history, ExecutionRecord execution) {
        return new ExecutionJson(history, execution, true).describe();
    }

    /** Signals hand props to each other, so what is secret in one is secret in its caller and in those it started. */
    public static SecretMasker secretsOf(History history, ExecutionRecord execution) {
        SecretMasker all = new SecretMasker();
        for (ExecutionRecord at = execution; at != null; at = history.executions.get(at.parent)) {
            all.learnFrom(at.secrets());
        }
        history.executions(execution.children()).forEach(child -> all.learnFrom(child.secrets()));
        return all;
    }

    public static JsonFields summary(ExecutionRecord execution) {
        ExecutionRecord.Header header = execution.header;
        return JsonFields.of("id", execution.id)
                .and("signal", header.signal())
                .and("trigger", header.trigger())
                .ifPresent("cause", header.cause(), cause -> execution.secrets().scrub(cause))
                .and("scope", header.scope())
                .and("startedAt", header.startedAt())
                .and("micros", execution.elapsed())
                .and("outcome", execution.status)
                .flag("imported", execution.imported)
                .and("replayOf", execution.replayOf == ExecutionRecord.NONE ? null : execution.replayOf);
    }

    private JsonFields describe() {
        JsonFields steps = new JsonFields();
        SourceLocations sources = whole ? null : history.sources;
        execution.steps.forEach((id, step) -> steps.and(id, step(step)));
        return summary(execution)
                .and("props", value(execution.props()))
                .and("flow", execution.chart.describe(sources))
                .each("handlers", execution.handlers, handler -> handler.describe(sources))
                .and("steps", steps)
                .ifPresent("parent", history.executions.get(execution.parent), ExecutionJson::summary)
                .each("started", history.executions(execution.reactions), ExecutionJson::summary)
                .ifPresent("error", execution.error, this::failure)
                .flag("incomplete", execution.incomplete);
    }

    private JsonFields step(StepRecord step) {
        return JsonFields.of("name", step.name)
                .and("start", step.start)
                .and("micros", step.status == RecordedStatus.RUNNING ? execution.elapsed() - step.start : step.micros)
                .and("status", step.status)
                .ifPresent("path", step.path, secrets::scrub)
                .and("props", value(step.props))
                .ifPresent("output", step.output, this::value)
                .each("mutations", step.mutations, this::mutation)
                .each("calls", step.calls, this::call)
                .each(
                        "notes",
                        step.notes,
                        note -> JsonFields.of("label", secrets.scrub(note.label()))
                                .and("value", value(note.value())))
                .each("started", history.executions(step.started), ExecutionJson::summary)
                .and("omitted", step.omitted == 0 ? null : step.omitted)
                .ifPresent("error", step.error, this::failure);
    }

    private JsonFields mutation(Mutation mutation) {
        return JsonFields.of("kind", mutation.kind)
                .each("path", mutation.path.segments(), secrets::scrub)
                .and("before", value(mutation.before))
                .and("after", value(mutation.after))
                .ifPresent("added", mutation.added, this::value)
                .ifPresent("removed", mutation.removed, this::value)
                .flag("undone", mutation.undone);
    }

    private JsonFields call(Call call) {
        return JsonFields.of("provider", call.provider)
                .and("method", call.method)
                .and("arguments", value(call.arguments))
                .ifPresent("result", call.result, this::value)
                .ifPresent("error", call.error, this::failure)
                .and("micros", call.micros)
                .and("http", HttpCallSummary.of(call, secrets));
    }

    private JsonFields failure(Failure failure) {
        return JsonFields.of("name", failure.name)
                .and("message", secrets.scrub(failure.message))
                .ifPresent("details", failure.details, this::value)
                .ifPresent("trace", failure.trace, secrets::scrub)
                .and("handler", failure.handler)
                .ifPresent("source", whole ? null : failure.source, SourceLine::describe);
    }

    private JsonFields value(Value kept) {
        if (!whole) {
            return ValuePreviews.brief(kept.value(), kept.mask(), secrets).and("ref", kept.ref());
        }
        JsonFields exported = new JsonFields();
        Object redacted = secrets.redact(kept.value(), kept.mask());
        return redacted == null ? exported.flag("null", true) : exported.and("value", Values.orNull(redacted));
    }
}
