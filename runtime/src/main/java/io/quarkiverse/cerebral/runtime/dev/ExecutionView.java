package io.quarkiverse.cerebral.runtime.dev;

import io.quarkiverse.cerebral.runtime.dev.StepRecord.Call;
import io.quarkiverse.cerebral.runtime.dev.StepRecord.Failure;
import io.quarkiverse.cerebral.runtime.dev.StepRecord.Mutation;
import io.quarkiverse.cerebral.runtime.dev.StepRecord.Value;
import io.quarkiverse.cerebral.runtime.tree.Values;

/** Describes one execution with its secrets masked. The caller holds the {@link History}'s lock. */
final class ExecutionView {

    private final History history;
    private final ExecutionRecord execution;
    private final Secrets secrets;
    private final boolean whole;

    private ExecutionView(History history, ExecutionRecord execution, boolean whole) {
        this.history = history;
        this.execution = execution;
        this.secrets = secretsOf(history, execution);
        this.whole = whole;
    }

    /** With a line for each value, and a reference to its insides. */
    static Fields forPage(History history, ExecutionRecord execution) {
        ScopeLog scope = execution.scope;
        return new ExecutionView(history, execution, false).describe().and("scopeId", scope == null ? null : scope.id);
    }

    /** With every value in full. {@link ArchiveReader} reads it. */
    static Fields forExport(History history, ExecutionRecord execution) {
        return new ExecutionView(history, execution, true).describe();
    }

    /** Signals hand props to each other, so what is secret in one is secret in its caller and in those it started. */
    static Secrets secretsOf(History history, ExecutionRecord execution) {
        Secrets all = new Secrets();
        for (ExecutionRecord at = execution; at != null; at = history.executions.get(at.parent)) {
            all.learnFrom(at.secrets());
        }
        history.executions(execution.children()).forEach(child -> all.learnFrom(child.secrets()));
        return all;
    }

    static Fields summary(ExecutionRecord execution) {
        ExecutionRecord.Header header = execution.header;
        return Fields.of("id", execution.id)
                .and("signal", header.signal())
                .and("trigger", header.trigger())
                .ifPresent("cause", header.cause(), cause -> execution.secrets().scrub(cause))
                .and("scope", header.scope())
                .and("startedAt", header.startedAt())
                .and("micros", execution.elapsed())
                .and("outcome", execution.status)
                .flag("imported", execution.imported);
    }

    private Fields describe() {
        Fields steps = new Fields();
        execution.steps.forEach((id, step) -> steps.and(id, step(step)));
        return summary(execution)
                .and("props", value(execution.props()))
                .and("flow", execution.chart.describe())
                .each("handlers", execution.handlers, Chart.Branch::describe)
                .and("steps", steps)
                .ifPresent("parent", history.executions.get(execution.parent), ExecutionView::summary)
                .each("started", history.executions(execution.reactions), ExecutionView::summary)
                .ifPresent("error", execution.error, this::failure)
                .flag("incomplete", execution.incomplete);
    }

    private Fields step(StepRecord step) {
        return Fields.of("name", step.name)
                .and("start", step.start)
                .and("micros", step.status == Status.RUNNING ? execution.elapsed() - step.start : step.micros)
                .and("status", step.status)
                .ifPresent("path", step.path, secrets::scrub)
                .and("props", value(step.props))
                .ifPresent("output", step.output, this::value)
                .each("mutations", step.mutations, this::mutation)
                .each("calls", step.calls, this::call)
                .each(
                        "notes",
                        step.notes,
                        note -> Fields.of("label", secrets.scrub(note.label())).and("value", value(note.value())))
                .each("started", history.executions(step.started), ExecutionView::summary)
                .and("omitted", step.omitted == 0 ? null : step.omitted)
                .ifPresent("error", step.error, this::failure);
    }

    private Fields mutation(Mutation mutation) {
        return Fields.of("kind", mutation.kind)
                .each("path", mutation.path.segments(), secrets::scrub)
                .and("before", value(mutation.before))
                .and("after", value(mutation.after))
                .ifPresent("added", mutation.added, this::value)
                .ifPresent("removed", mutation.removed, this::value)
                .flag("undone", mutation.undone);
    }

    private Fields call(Call call) {
        return Fields.of("provider", call.provider)
                .and("method", call.method)
                .and("arguments", value(call.arguments))
                .ifPresent("result", call.result, this::value)
                .ifPresent("error", call.error, this::failure)
                .and("micros", call.micros)
                .and("http", HttpLine.of(call, secrets));
    }

    private Fields failure(Failure failure) {
        return Fields.of("name", failure.name)
                .and("message", secrets.scrub(failure.message))
                .ifPresent("details", failure.details, this::value)
                .ifPresent("trace", failure.trace, secrets::scrub)
                .and("handler", failure.handler);
    }

    private Fields value(Value kept) {
        if (!whole) {
            return Previews.brief(kept.value(), kept.mask(), secrets).and("ref", kept.ref());
        }
        Fields exported = new Fields();
        Object redacted = secrets.redact(kept.value(), kept.mask());
        return redacted == null ? exported.flag("null", true) : exported.and("value", Values.orNull(redacted));
    }
}
