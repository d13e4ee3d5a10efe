package io.quarkiverse.cerebral.testing;

import io.quarkiverse.cerebral.runtime.engine.execution.ExecutionListener;
import io.quarkiverse.cerebral.runtime.engine.execution.ProviderCall;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.engine.model.ErrorHandler;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps what each execution of a test did, and knows which steps still wait. Thread-safe. */
final class RunRecorder implements ExecutionListener {

    /** One run of one action. */
    static final class Taken {
        final StepContext step;
        final Dict props;
        /** The error whose handler this step begins. */
        final @Nullable Throwable handles;
        /** {@link Change}s and {@link Call}s, in order. */
        final List<Object> events = new ArrayList<>();

        Dict output = Dict.EMPTY;
        boolean cancelled;

        @Nullable
        String path;

        @Nullable
        Throwable error;

        Taken(StepContext step, @Nullable Throwable handles) {
            this.step = step;
            this.props = step.props();
            this.handles = handles;
        }
    }

    /** A provider call, written down when it was made, since arguments and result may change later. */
    static final class Call {
        final ProviderCall call;
        final String arguments;

        @Nullable
        String answer;

        Call(ProviderCall call) {
            this.call = call;
            this.arguments = SnapshotValues.arguments(call.step().converter(), call.arguments());
        }
    }

    private static final class Steps {
        final List<Taken> taken = new ArrayList<>();

        @Nullable
        Throwable handling;
    }

    private final List<Run> runs = new ArrayList<>();
    private final Set<Taken> open = new LinkedHashSet<>();

    synchronized List<Run> runs() {
        return List.copyOf(runs);
    }

    synchronized List<Taken> steps(Run run) {
        Steps steps = run.attachment(Steps.class);
        return steps == null ? List.of() : List.copyOf(steps.taken);
    }

    synchronized List<StepContext> waiting() {
        return open.stream().map(taken -> taken.step).toList();
    }

    synchronized boolean awaitsProvider(StepContext step) {
        return taken(step).events.stream().anyMatch(event -> event instanceof Call call && call.answer == null);
    }

    synchronized boolean awaitsSignal(StepContext step) {
        return runs.stream().anyMatch(run -> run.caller() == step && !run.isSent() && !run.isDone());
    }

    private static Taken taken(StepContext step) {
        return Objects.requireNonNull(step.attachment(Taken.class));
    }

    @Override
    public synchronized void started(Run run) {
        run.attach(Steps.class, new Steps());
        runs.add(run);
    }

    @Override
    public synchronized void stepStarted(StepContext step) {
        Steps steps = Objects.requireNonNull(step.execution().attachment(Steps.class));
        Taken taken = new Taken(step, steps.handling);
        steps.handling = null;
        steps.taken.add(taken);
        step.attach(Taken.class, taken);
        open.add(taken);
    }

    @Override
    public synchronized void changed(StepContext step, Change change) {
        Taken taken = step.attachment(Taken.class);
        if (taken != null) {
            taken.events.add(change);
        }
    }

    @Override
    public synchronized void providerCalled(ProviderCall call) {
        Taken taken = call.step().attachment(Taken.class);
        if (taken != null) {
            taken.events.add(new Call(call));
        }
    }

    @Override
    public synchronized void providerReturned(ProviderCall call) {
        Taken taken = call.step().attachment(Taken.class);
        for (Object event : taken == null ? List.of() : taken.events) {
            if (event instanceof Call made && made.call == call) {
                made.answer = SnapshotValues.answer(call);
            }
        }
    }

    @Override
    public synchronized void stepEnded(StepContext step, @Nullable String path, Dict output) {
        Taken taken = end(step);
        taken.path = path;
        taken.output = output;
    }

    @Override
    public synchronized void stepFailed(StepContext step, Throwable error) {
        end(step).error = error;
    }

    @Override
    public synchronized void stepCancelled(StepContext step) {
        end(step).cancelled = true;
    }

    private Taken end(StepContext step) {
        open.remove(taken(step));
        return taken(step);
    }

    @Override
    public synchronized void handling(Run run, ErrorHandler handler, Throwable error) {
        Objects.requireNonNull(run.attachment(Steps.class)).handling = error;
    }

    @Override
    public synchronized void ended(Run run) {
        open.removeIf(taken -> taken.step.execution() == run);
    }
}
