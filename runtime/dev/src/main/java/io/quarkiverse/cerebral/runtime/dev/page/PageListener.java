package io.quarkiverse.cerebral.runtime.dev.page;

import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecorder;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.history.ScopeHistoryListener;
import io.quarkiverse.cerebral.runtime.dev.history.ScopeLog;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord;
import io.quarkiverse.cerebral.runtime.dev.values.HeapEstimator;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.ExecutionListener;
import io.quarkiverse.cerebral.runtime.engine.execution.RenderedView;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.engine.execution.Trigger;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.KeyedStep;
import io.quarkiverse.cerebral.runtime.web.ErrorMapping;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Puts each rendering down to the execution that caused it, and notes a page's regions and failures for its overlay. */
public final class PageListener implements ExecutionListener {

    private final History history;
    private final ScopeHistoryListener scopes;

    /** The execution that last broadcast each signal. A broadcast may cross nodes, so it does not carry its sender. */
    private final Map<String, Long> broadcasters = new HashMap<>();

    /** It must hear of an execution after the listener that records it. */
    public PageListener(History history, ScopeHistoryListener scopes) {
        this.history = history;
        this.scopes = scopes;
    }

    @Override
    public void started(Run run) {
        ExecutionRecord record = ExecutionRecorder.recordOf(run);
        if (record == null || run.trigger() == Trigger.REACTION) {
            return;
        }
        PageActivity page = PageActivity.of(run.app());
        synchronized (history) {
            page.cause = record.id;
            ExecutionRecord mapping = history.executions.get(page.mapping);
            if (run.model().kind() == SignalModel.Kind.WRITE && run.signal().startsWith("route ")) {
                page.mapping = record.id;
            } else if (run.trigger() == Trigger.URL && mapping != null) {
                mapping.partOf =
                        Objects.equals(mapping.header.cause(), record.header.cause()) ? record.id : mapping.partOf;
                page.mapping = ExecutionRecord.NONE;
            } else if (run.caller() == null && String.valueOf(run.detail()).startsWith("broadcast from ")) {
                record.partOf = broadcasters.getOrDefault(run.signal(), ExecutionRecord.NONE);
            }
        }
    }

    @Override
    public void stepStarted(StepContext step) {
        KeyedStep keyed = step.node().spec().keyed;
        ExecutionRecord record = ExecutionRecorder.recordOf(step.execution());
        if (keyed != null && keyed.kind() == KeyedStep.Kind.BROADCAST && record != null) {
            synchronized (history) {
                broadcasters.put(keyed.target(), record.id);
            }
        }
    }

    @Override
    public void ended(Run run) {
        ExecutionRecord record = ExecutionRecorder.recordOf(run);
        // The caller that waits for it fails with the same error, or handles it.
        boolean passedOn = run.caller() != null && !run.isSent();
        if (record != null && run.status() == Run.Status.FAILED && !passedOn && !refusesForm(run)) {
            PageActivity page = PageActivity.of(run.app());
            synchronized (history) {
                page.failed(record.id);
            }
        }
    }

    /** The form shows that itself, and a card would only cover it. */
    private static boolean refusesForm(Run run) {
        Throwable error = run.error();
        return error != null && !ErrorMapping.refusedFields(error).isEmpty();
    }

    @Override
    public void rendered(RenderedView view) {
        App app = view.app();
        PageActivity page = PageActivity.of(app);
        List<Path> stored = view.reads().storedPaths();
        int bytes = view.html().getBytes(StandardCharsets.UTF_8).length;
        synchronized (history) {
            PageActivity.RegionReads before = page.rendered(
                    view.region(),
                    new PageActivity.RegionReads(
                            view.template(), view.line(), view.reads().paths(), stored, history.nextId()));
            ScopeLog.Point write = before == null ? null : scopes.lastChange(app, before.stored(), before.at());
            if (write != null) {
                page.cause = write.by().execution();
            }
            ExecutionRecord cause = history.executions.get(page.cause);
            if (cause == null) {
                return;
            }
            if (cause.renders.size() == StepRecord.MAX_ENTRIES) {
                cause.omittedRenders++;
            } else {
                ScopeLog log = scopes.openLog(app.request());
                cause.renders.add(new ExecutionRecord.Render(
                        view.template(), view.line(), view.nanos() / 1_000, bytes, view.sent(), log.id, log.label));
                history.grow(cause, 2L * HeapEstimator.OBJECT);
            }
            history.changed();
        }
    }
}
