package io.quarkiverse.cerebral.runtime.dev.page;

import io.quarkiverse.cerebral.runtime.dev.breakpoints.BreakpointInterceptor;
import io.quarkiverse.cerebral.runtime.dev.breakpoints.StoppedStep;
import io.quarkiverse.cerebral.runtime.dev.executions.ExecutionJson;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecorder;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.history.ScopeHistoryListener;
import io.quarkiverse.cerebral.runtime.dev.history.ScopeLog;
import io.quarkiverse.cerebral.runtime.dev.history.SourceLine;
import io.quarkiverse.cerebral.runtime.dev.history.StepDetails;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers the overlay of a live page: its regions, the state behind each, and its unhandled errors. Thread-safe. */
public final class PageInspector {

    private static final int MAX_READS = 20;

    private final History history;
    private final ScopeHistoryListener scopes;
    private final BreakpointInterceptor interceptor;

    public PageInspector(History history, ScopeHistoryListener scopes, BreakpointInterceptor interceptor) {
        this.history = history;
        this.scopes = scopes;
        this.interceptor = interceptor;
    }

    /** With {@code labels}, also the template and line of each region. */
    @SuppressWarnings("ReferenceEquality")
    public JsonFields page(App app, boolean labels) {
        List<StoppedStep> stops = interceptor.stops().stream()
                .filter(stop -> stop.step.app() == app)
                .toList();
        PageActivity page = PageActivity.of(app);
        synchronized (history) {
            JsonFields regions = new JsonFields();
            if (labels) {
                page.regions().forEach((id, region) -> regions.and(id, region.template() + ":" + region.line()));
            }
            return JsonFields.of("regions", regions)
                    .each("failures", history.executions(page.failures), this::failure)
                    .each(
                            "stops",
                            stops,
                            stop -> JsonFields.of("place", stop.step.toString())
                                    .ifPresent(
                                            "execution",
                                            ExecutionRecorder.recordOf(stop.step.execution()),
                                            record -> record.id));
        }
    }

    private JsonFields failure(ExecutionRecord execution) {
        JsonFields failure = JsonFields.of("execution", execution.id).and("signal", execution.header.signal());
        StepRecord.Failure error = execution.error;
        if (error == null) {
            return failure;
        }
        Map<String, StepDetails> details = execution.details();
        execution.steps.forEach((id, step) -> {
            if (error.equals(step.error)) {
                failure.and("step", step.name).ifPresent("source", details.get(id), found -> textOf(found.written()));
            }
        });
        return failure.and("name", error.name)
                .and("message", ExecutionJson.secretsOf(history, execution).scrub(error.message))
                .and("source", textOf(error.source));
    }

    private static @Nullable String textOf(@Nullable SourceLine source) {
        return source == null ? null : source.toString();
    }

    /** The state that a region reads, and the execution that last changed any of it. */
    public JsonFields region(App app, String id) {
        PageActivity page = PageActivity.of(app);
        synchronized (history) {
            PageActivity.RegionReads region = page.regions().get(id);
            if (region == null) {
                return JsonFields.of("reads", List.of());
            }
            return new JsonFields()
                    .each(
                            "reads",
                            Stream.concat(region.reads().stream(), region.stored().stream())
                                    .distinct()
                                    .limit(MAX_READS)
                                    .toList(),
                            path -> JsonFields.of("path", path.toString())
                                    .ifPresent("scope", scopes.logAt(app, path), log -> log.id))
                    .ifPresent("change", scopes.lastChange(app, region.stored(), 0), this::change);
        }
    }

    private JsonFields change(ScopeLog.Point point) {
        long execution = point.by().execution();
        return JsonFields.of("by", point.by().name())
                .and("path", point.change().path().toString())
                .and("execution", history.executions.containsKey(execution) ? execution : null);
    }
}
