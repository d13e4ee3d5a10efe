package io.quarkiverse.cerebral.runtime.dev.executions;

import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.history.FlowChart;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.history.RecordedStatus;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Call;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Failure;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Mutation;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Note;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Value;
import io.quarkiverse.cerebral.runtime.dev.values.DebuggerException;
import io.quarkiverse.cerebral.runtime.dev.values.HeapEstimator;
import io.quarkiverse.cerebral.runtime.dev.values.JsonInput;
import io.quarkiverse.cerebral.runtime.dev.values.SecretPlaces;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.types.Spelling;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Reads one exported file. It trusts nothing in it. The caller holds the {@link History}'s lock. */
final class ArchiveReader {

    /** A JSON object, which knows its place for the error. */
    private record Part(Dict fields, String place) {

        <T> T get(String name, Class<T> type, String wanted) {
            Object value = fields.find(name);
            if (!type.isInstance(value)) {
                throw damaged(place + name, wanted, value);
            }
            return type.cast(value);
        }

        String text(String name) {
            return get(name, String.class, "a text");
        }

        long number(String name) {
            return get(name, Long.class, "a whole number");
        }

        boolean flag(String name) {
            return Boolean.TRUE.equals(fields.get(name));
        }

        Part part(String name) {
            return new Part(get(name, Dict.class, "an object"), place + name + ".");
        }

        List<Part> parts(String name) {
            List<Part> parts = new ArrayList<>();
            for (Object element : get(name, Vec.class, "a list")) {
                String at = place + name + "." + parts.size();
                if (!(element instanceof Dict dict)) {
                    throw damaged(at, "an object", element);
                }
                parts.add(new Part(dict, at + "."));
            }
            return parts;
        }

        RecordedStatus status(String name) {
            String text = text(name);
            return Arrays.stream(RecordedStatus.values())
                    .filter(status -> Spelling.of(status).equals(text))
                    .findFirst()
                    .orElseThrow(() -> damaged(place + name, "an outcome", text));
        }

        <T> @Nullable T optional(String name, BiFunction<Part, String, T> read) {
            return fields.containsKey(name) ? read.apply(this, name) : null;
        }
    }

    private final History history;

    /** From the ids in the file to those in this history. */
    private final Map<Long, Long> ids = new HashMap<>();

    ArchiveReader(History history) {
        this.history = history;
    }

    private static DebuggerException damaged(String place, String wanted, @Nullable Object found) {
        return new DebuggerException(
                "The file is damaged: " + place + " must be " + wanted + ", but is " + Values.describe(found) + ".");
    }

    List<ExecutionRecord> read(Dict content) {
        if (!ExecutionArchive.FORMAT.equals(content.get("format"))) {
            throw new DebuggerException("The file is not an export of executions.");
        }
        Part file = new Part(content, "");
        if (file.number("version") != ExecutionArchive.VERSION) {
            throw new DebuggerException("The file has version " + file.number("version")
                    + ", and this extension reads version " + ExecutionArchive.VERSION + ".");
        }
        List<Part> parts = file.parts("executions");
        if (parts.size() > history.limits.executions()) {
            throw new DebuggerException(
                    "The file holds " + parts.size() + " executions, and quarkus.cerebral.dev-ui.max-executions is "
                            + history.limits.executions() + ".");
        }
        for (Part part : parts) {
            if (ids.put(part.number("id"), history.nextId()) != null) {
                throw damaged(part.place() + "id", "unique", part.number("id"));
            }
        }
        List<ExecutionRecord> executions = parts.stream().map(this::execution).toList();
        if (executions.stream().mapToLong(execution -> execution.weight).sum() > history.limits.bytes()) {
            throw new DebuggerException(
                    "The file's executions need more memory than quarkus.cerebral.dev-ui.history-size allows.");
        }
        return executions;
    }

    private ExecutionRecord execution(Part part) {
        ExecutionRecord execution = new ExecutionRecord(
                idOf(part),
                new ExecutionRecord.Header(
                        part.text("signal"),
                        part.text("trigger"),
                        part.optional("cause", Part::text),
                        part.text("scope"),
                        part.number("startedAt")),
                chart(part.part("flow")));
        if (Math.abs(execution.header.startedAt())
                > Instant.parse("9999-01-01T00:00:00Z").toEpochMilli()) {
            throw damaged(part.place() + "startedAt", "a time", execution.header.startedAt());
        }
        execution.imported = true;
        execution.status = part.status("outcome");
        execution.micros = part.number("micros");
        execution.incomplete = part.flag("incomplete");
        execution.weight = new HeapEstimator().weigh(part.fields()) / 2;
        value(execution, part, "props");
        execution.handlers.addAll(branches(part, "handlers"));
        Part steps = part.part("steps");
        steps.fields().keySet().forEach(id -> execution.steps.put(id, step(execution, steps.part(id))));
        execution.error = failure(execution, part);
        execution.reactions.addAll(started(execution, part));
        // Links lead only from older to newer, so no file can make a circle of them.
        Part parent = part.optional("parent", Part::part);
        execution.parent = parent != null && idOf(parent) < execution.id ? idOf(parent) : ExecutionRecord.NONE;
        return execution;
    }

    private long idOf(Part part) {
        return ids.getOrDefault(part.number("id"), ExecutionRecord.NONE);
    }

    private List<Long> started(ExecutionRecord execution, Part part) {
        return part.parts("started").stream()
                .map(this::idOf)
                .filter(id -> id > execution.id)
                .toList();
    }

    private static FlowChart chart(Part part) {
        return new FlowChart(
                part.text("id"),
                part.text("kind"),
                part.text("name"),
                part.parts("steps").stream().map(ArchiveReader::chart).toList(),
                branches(part, "paths"),
                branches(part, "handlers"),
                null);
    }

    private static List<FlowChart.Branch> branches(Part part, String name) {
        return part.parts(name).stream()
                .map(branch -> new FlowChart.Branch(branch.text("name"), chart(branch.part("flow"))))
                .toList();
    }

    private StepRecord step(ExecutionRecord execution, Part part) {
        StepRecord step = new StepRecord(part.text("name"), part.number("start"), value(execution, part, "props"));
        step.status = part.status("status");
        step.micros = part.number("micros");
        step.path = part.optional("path", Part::text);
        step.output = optionalValue(execution, part, "output");
        step.omitted = part.fields().get("omitted") instanceof Long omitted ? omitted.intValue() : 0;
        step.error = failure(execution, part);
        step.started.addAll(started(execution, part));
        part.parts("mutations").forEach(each -> step.mutations.add(mutation(execution, each)));
        part.parts("calls").forEach(each -> step.calls.add(call(execution, each)));
        part.parts("notes")
                .forEach(each -> step.notes.add(new Note(each.text("label"), value(execution, each, "value"))));
        return step;
    }

    private static Mutation mutation(ExecutionRecord execution, Part part) {
        Path path = JsonInput.pathOf(part.get("path", Vec.class, "a list"));
        Mutation mutation = new Mutation(
                part.text("kind"), path, value(execution, part, "before"), value(execution, part, "after"));
        mutation.added = optionalValue(execution, part, "added");
        mutation.removed = optionalValue(execution, part, "removed");
        mutation.undone = part.flag("undone");
        if (!path.isRoot()) {
            execution.touch(path);
        }
        return mutation;
    }

    private static Call call(ExecutionRecord execution, Part part) {
        Call call = new Call(part.text("provider"), part.text("method"), value(execution, part, "arguments"));
        call.result = optionalValue(execution, part, "result");
        call.error = failure(execution, part);
        call.micros = part.optional("micros", Part::number);
        return call;
    }

    private static @Nullable Failure failure(ExecutionRecord execution, Part owner) {
        Part part = owner.optional("error", Part::part);
        if (part == null) {
            return null;
        }
        Failure failure = new Failure(part.text("name"), part.text("message"));
        failure.details = optionalValue(execution, part, "details");
        failure.trace = part.optional("trace", Part::text);
        failure.handler = part.optional("handler", Part::text);
        return failure;
    }

    private static @Nullable Value optionalValue(ExecutionRecord execution, Part owner, String name) {
        return owner.fields().containsKey(name) ? value(execution, owner, name) : null;
    }

    private static Value value(ExecutionRecord execution, Part owner, String name) {
        Part part = owner.part(name);
        return execution.keep(part.flag("null") ? null : part.fields().find("value"), SecretPlaces.NONE);
    }
}
