package io.quarkiverse.cerebral.testing;

import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.types.Converter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** Writes an execution in format 1. Users keep these files, so any change to the text needs a new format. */
final class SnapshotText {

    private final StringBuilder text = new StringBuilder();
    private final Converter converter;

    private SnapshotText(Converter converter) {
        this.converter = converter;
    }

    static String of(Run run, List<RunRecorder.Taken> steps) {
        SnapshotText out = new SnapshotText(run.app().engine().converter());
        SignalModel.Kind kind = run.model().kind();
        out.line(0, lower(kind) + " " + SnapshotValues.text(run.signal()) + optional(run.initialProps()));
        steps.forEach(out::step);
        Throwable error = run.error();
        boolean failed = error != null && run.status() == Run.Status.FAILED;
        out.line(1, lower(run.status()) + (failed ? " " + SnapshotValues.object(out.converter, error) : ""));
        return out.text.toString();
    }

    private void step(RunRecorder.Taken taken) {
        if (taken.handles != null) {
            line(1, "handler in " + SnapshotValues.text(taken.step.plan().name()));
        }
        line(1, "step " + SnapshotValues.text(taken.step.step()));
        // A merge writes in the order of its source, which for Map.of differs in every JVM.
        List<String> merged = new ArrayList<>();
        for (Object event : taken.events) {
            if (event instanceof Change change && change.operator().equals("merge")) {
                merged.add(change(change));
                continue;
            }
            flush(merged);
            if (event instanceof Change change) {
                line(2, change(change));
            } else if (event instanceof RunRecorder.Call made) {
                line(2, "call " + made.call.provider() + "." + made.call.method() + "(" + made.arguments + ")");
                line(3, Objects.requireNonNullElse(made.answer, "unanswered"));
            }
        }
        flush(merged);
        Dict props = taken.step.props();
        Stream.concat(taken.props.keySet().stream(), props.keySet().stream())
                .distinct()
                .sorted()
                .filter(key -> !Values.same(taken.props.find(key), props.find(key)))
                .forEach(key ->
                        line(2, "prop " + SnapshotValues.text(key) + " = " + SnapshotValues.value(props.find(key))));
        if (taken.path != null) {
            line(2, "path " + SnapshotValues.text(taken.path));
        }
        if (!taken.output.isEmpty()) {
            line(2, "output" + optional(taken.output));
        }
        if (taken.error != null) {
            line(2, "error " + SnapshotValues.object(converter, taken.error));
        }
        if (taken.cancelled) {
            line(2, "cancelled");
        }
    }

    private void flush(List<String> merged) {
        Collections.sort(merged);
        merged.forEach(each -> line(2, each));
        merged.clear();
    }

    private static String change(Change change) {
        String start = change.operator() + " " + SnapshotValues.text(change.path());
        Change.Splice splice = change.splice();
        if (splice != null) {
            return start + " at " + splice.start()
                    + (splice.count() == 0 ? "" : " removes " + splice.count())
                    + (splice.items().isEmpty() ? "" : " adds " + SnapshotValues.value(splice.items()));
        }
        return change.after() == Values.ABSENT ? start : start + " = " + SnapshotValues.value(change.after());
    }

    private static String optional(Dict values) {
        return values.isEmpty() ? "" : " " + SnapshotValues.value(values);
    }

    private static String lower(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private void line(int depth, String line) {
        text.append("  ".repeat(depth)).append(line).append('\n');
    }
}
