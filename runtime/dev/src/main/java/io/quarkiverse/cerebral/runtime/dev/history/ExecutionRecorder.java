package io.quarkiverse.cerebral.runtime.dev.history;

import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Call;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Failure;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Mutation;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Note;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Value;
import io.quarkiverse.cerebral.runtime.dev.history.ValueCapture.Captured;
import io.quarkiverse.cerebral.runtime.dev.values.HeapEstimator;
import io.quarkiverse.cerebral.runtime.dev.values.SecretPlaces;
import io.quarkiverse.cerebral.runtime.dev.values.TreeChildren;
import io.quarkiverse.cerebral.runtime.dev.values.ValuePreviews;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.ProviderCall;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.model.ErrorHandler;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes the record of an execution that is under way, and pays for all that it keeps. It hangs on the run, so what only a
 * running execution needs ends with it. Guarded by the {@link History}.
 */
public final class ExecutionRecorder {

    static final String TOO_LARGE = "<too large to keep>";

    /** The objects around the values of one step, call or note. */
    private static final int ENTRY = 8 * HeapEstimator.OBJECT;

    private static final int SMALL = 200;

    private record OpenCall(Call call, long start) {}

    public final ExecutionRecord record;
    private final History history;
    private final SecretPlaces propsMask;
    private final HeapEstimator weigher = new HeapEstimator();
    private final IdentityHashMap<ProviderCall, OpenCall> openCalls = new IdentityHashMap<>(2);
    private final IdentityHashMap<Throwable, Failure> failures = new IdentityHashMap<>(0);
    private Value props;

    ExecutionRecorder(History history, ExecutionRecord record, Dict props, SecretPlaces propsMask) {
        this.history = history;
        this.record = record;
        this.propsMask = propsMask;
        pay(3 * ENTRY + weigher.weigh(record.header.cause()));
        this.props = keep(props, propsMask);
    }

    /** Null for an execution that has not begun, or that listeners are spared. */
    public static @Nullable ExecutionRecord recordOf(Run run) {
        ExecutionRecorder recorder = run.attachment(ExecutionRecorder.class);
        return recorder == null ? null : recorder.record;
    }

    public static SecretPlaces propsMask(Run run) {
        ExecutionRecorder recorder = run.attachment(ExecutionRecorder.class);
        return recorder == null ? SecretPlaces.NONE : recorder.propsMask;
    }

    private void pay(long bytes) {
        history.grow(record, bytes);
    }

    /** Once one value was refused, so is every later one of any size: it may hold the first, which was weighed already. */
    private boolean affords(long bytes) {
        record.incomplete |= record.weight + bytes > history.limits.share();
        pay(record.incomplete ? SMALL : bytes);
        return !record.incomplete;
    }

    private static @Nullable Object ifSmall(@Nullable Object value) {
        boolean small = value instanceof String text
                ? text.length() <= SMALL
                : TreeChildren.keys(value).isEmpty();
        return small ? value : TOO_LARGE;
    }

    private Value keep(@Nullable Object value, SecretPlaces mask) {
        return record.keep(affords(HeapEstimator.OBJECT + weigher.weigh(value)) ? value : ifSmall(value), mask);
    }

    private Value keep(Captured captured) {
        return keep(captured.value(), captured.mask());
    }

    @SuppressWarnings("ReferenceEquality") // Most steps get the very props of the step before.
    StepRecord stepStarted(String id, String name, Dict given) {
        props = props.value() == given ? props : keep(given, propsMask);
        StepRecord step = new StepRecord(name, record.elapsed(), props);
        record.steps.put(id, step);
        pay(ENTRY);
        return step;
    }

    void stepEnded(StepRecord step, @Nullable String path, Dict output) {
        step.end(RecordedStatus.COMPLETED, record.elapsed());
        step.path = path == null ? null : ValuePreviews.shorten(path, SMALL);
        step.output = output.isEmpty() ? null : keep(output, propsMask);
    }

    long weigh(Change change) {
        return weigher.weigh(change);
    }

    @Nullable
    Mutation changed(StepRecord step, Change change, SecretPlaces mask, long weight) {
        record.touch(change.path());
        if (!step.admits(step.mutations)) {
            return null;
        }
        boolean whole = affords(weight);
        Mutation mutation = new Mutation(
                change.operator(),
                change.path(),
                record.keepState(whole ? change.before() : ifSmall(change.before()), mask),
                record.keepState(whole ? change.after() : ifSmall(change.after()), mask));
        Change.Splice splice = change.splice();
        if (whole && splice != null && change.before() instanceof Vec list) {
            Vec removed = list.slice(splice.start(), splice.start() + splice.count());
            mutation.added = splice.items().isEmpty() ? null : record.keepState(splice.items(), mask);
            mutation.removed = removed.isEmpty() ? null : record.keepState(removed, mask);
        }
        mutation.order = history.nextId();
        step.mutations.add(mutation);
        return mutation;
    }

    void called(StepRecord step, ProviderCall made, Captured arguments) {
        if (step.admits(step.calls)) {
            Call call = new Call(made.provider(), made.method(), keep(arguments));
            call.order = history.nextId();
            step.calls.add(call);
            openCalls.put(made, new OpenCall(call, System.nanoTime()));
            pay(ENTRY);
        }
    }

    /** @param answer the result, or the details of the error */
    void returned(ProviderCall made, Captured answer, long nanos) {
        OpenCall open = openCalls.remove(made);
        if (open == null) {
            return;
        }
        Call call = open.call();
        call.micros = (nanos - open.start()) / 1_000;
        call.async = made.isAsync();
        Throwable error = made.error();
        if (error != null) {
            call.error = failure(error, answer);
        } else {
            call.described = answer.described();
            call.result = keep(answer);
        }
    }

    void noted(StepRecord step, String label, Captured value) {
        if (step.admits(step.notes)) {
            step.notes.add(new Note(ValuePreviews.shorten(label, SMALL), keep(value)));
        }
    }

    /** One error passes through a call, its step and the execution, and is kept once. */
    Failure failure(Throwable error, Captured details) {
        Failure failure = failures.get(error);
        if (failure == null) {
            failure = ValueCapture.failure(error);
            failure.source = history.sources.thrownAt(error);
            failure.details = TreeChildren.keys(details.value()).isEmpty() ? null : keep(details);
            failures.put(error, failure);
            pay(ENTRY + weigher.weigh(failure.message) + weigher.weigh(failure.trace));
        }
        return failure;
    }

    void handling(Engine engine, ErrorHandler handler, boolean ofModule, Throwable error) {
        Failure failure = failures.get(error);
        if (failure != null) {
            failure.handler = ofModule
                    ? handler.plan().name()
                    : "onError(" + handler.type().getSimpleName() + ")";
        }
        if (ofModule) {
            record.handlers.add(new FlowChart.Branch(handler.plan().name(), FlowChart.of(engine, handler.plan())));
            pay((long) ENTRY * handler.plan().nodes().size());
        }
    }
}
