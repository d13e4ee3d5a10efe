package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.scope.EngineThread;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.engine.scope.TurnOwner;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.types.Spelling;
import io.quarkiverse.cerebral.runtime.watch.Reads;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One execution, which is also its own first turn. {@link RunStart}, {@link PlanRunner} and {@link RunEnding} take it from start to end. */
public final class Run extends TurnOwner implements Execution, Runnable {

    public enum Status {
        RUNNING,
        SUCCEEDED,
        /** It failed, and a handler ran to its end. */
        HANDLED,
        FAILED,
        CANCELLED
    }

    record Result(Status status, Dict props, @Nullable Throwable error) {}

    @SuppressWarnings("NullAway")
    private static final AtomicReferenceFieldUpdater<Run, Result> RESULT =
            AtomicReferenceFieldUpdater.newUpdater(Run.class, Result.class, "result");

    final App app;
    final SignalModel model;
    final Dict initialProps;
    final Trigger trigger;

    @Nullable
    StepContext caller;

    int depth;
    private @Nullable String detail;

    @Nullable
    Consumer<Run> whenDone;

    private @Nullable Runnable afterFirstTurn;
    volatile @Nullable Result result;
    private volatile @Nullable Attachments attachments;
    volatile @Nullable PendingWork waits;
    volatile @Nullable CompletableFuture<Void> confirmation;

    /** Whether a failure reaches somebody who answers for it, so that it need not be logged. */
    boolean attended;

    /** Whether the caller's thread waits, and needs no reply on its context. */
    boolean direct;

    /** Whether its subscriber blocks until it ends, so that it must not be queued behind that subscriber. */
    boolean awaited;
    /** Whether listeners are spared it: bookkeeping that needs a turn. */
    boolean silent;

    @Nullable
    Object carried;

    // The rest is touched in the execution's turns only.

    @Nullable
    ScopeInstance scope;

    /** Grows when the branches that are under way must not go on. */
    int epoch;

    /** How it ended, until that turn is kept. */
    @Nullable
    Result outcome;

    @Nullable
    ErrorHandling failure;

    Reactions.@Nullable Cause cause;
    boolean tracking;

    @Nullable
    Reads reads;

    boolean announced;

    Run(App app, SignalModel model, Dict props, Trigger trigger, @Nullable StepContext caller) {
        this.app = app;
        this.model = model;
        this.initialProps = props;
        this.trigger = trigger;
        this.caller = caller;
        this.depth = caller == null ? 0 : caller.run.depth + 1;
        this.cause = caller == null ? null : caller.run.cause;
    }

    public App app() {
        return app;
    }

    public SignalModel model() {
        return model;
    }

    public Trigger trigger() {
        return trigger;
    }

    /** The step that started it. In a long line of sent signals, one now and then forgets it after its start. */
    public @Nullable StepContext caller() {
        return caller;
    }

    /** The scope that it runs on. For a root handler of a wider signal that changes to the origin's. */
    public ScopeInstance scope() {
        return scope != null ? scope : app.scope(model.scope());
    }

    public Dict initialProps() {
        return initialProps;
    }

    /** More about the trigger, such as the URL. */
    public @Nullable String detail() {
        return detail;
    }

    /** Before the start. */
    public Run detail(String text) {
        detail = text;
        return this;
    }

    /** Before the start: has the task run once the first turn is kept, or the execution ended without one. */
    public Run afterFirstTurn(Runnable task) {
        Runnable earlier = afterFirstTurn;
        afterFirstTurn = earlier == null
                ? task
                : () -> {
                    EngineThread.guarded(earlier);
                    task.run();
                };
        return this;
    }

    @Override
    public boolean isSent() {
        return whenDone == null;
    }

    /** Whether it may outlive its caller: nobody waits for it, or it runs on a wider scope. */
    public boolean isDetached() {
        return isSent() || model.scope().compareTo(caller == null ? Scope.REQUEST : caller.held.scope()) > 0;
    }

    public synchronized <T> void attach(Class<T> key, T value) {
        attachments = new Attachments(key, value, attachments);
    }

    public <T> @Nullable T attachment(Class<T> key) {
        return Attachments.find(attachments, key);
    }

    public Status status() {
        Result known = result;
        return known == null ? Status.RUNNING : known.status;
    }

    /** The place of the step that failed last, else the signal's name. */
    public String failedAt() {
        return failure == null ? signal() : failure.place;
    }

    @Override
    public String signal() {
        return model.name();
    }

    @Override
    public Dict props() {
        Result known = result;
        return known == null ? initialProps : known.props;
    }

    @Override
    public @Nullable Throwable error() {
        Result known = result;
        return known == null ? null : known.error;
    }

    @Override
    public boolean isDone() {
        return result != null;
    }

    /** Starts it, once: inside a turn, after that turn. {@code done} is called at its end, however it ended. */
    public void start(@Nullable Consumer<Run> done) {
        start(EngineThread.current(), done);
    }

    void start(EngineThread thread, @Nullable Consumer<Run> done) {
        whenDone = done;
        RunStart.schedule(this, thread);
    }

    /** Starts it on subscription, of which there may be one. See {@link io.quarkiverse.cerebral.Cerebral#run}. */
    public Uni<Execution> toUni() {
        return new RunUni(() -> this, false);
    }

    /** Asks for the first turn. Only the engine calls this. */
    @Override
    public void run() {
        RunStart.askForFirstTurn(this);
    }

    @Override
    protected Run execution() {
        return this;
    }

    @Override
    protected void play(ScopeInstance held) {
        PlanRunner.begin(this, held);
    }

    /** Runs inside the turn that is being played, as a reaction does. */
    void playWithin(ScopeInstance held) {
        scope = held;
        held.draft().join(this);
        PlanRunner.begin(this, held);
    }

    @Nullable
    ExecutionListener listener() {
        return silent ? null : app.engine.listener;
    }

    PendingWork waits() {
        PendingWork known = waits;
        if (known == null) {
            known = new PendingWork(this);
            waits = known;
        }
        return known;
    }

    /** In one of its steps: has the task run when it ends, at once if it has, unless the result is cancelled first. */
    public Cancellable onEnd(Runnable task) {
        return waits().onEnd(task);
    }

    @Override
    protected boolean isReaction() {
        return trigger == Trigger.REACTION;
    }

    @Override
    protected @Nullable Object carried() {
        return carried;
    }

    @Override
    protected void enlist(ScopeInstance on) {
        waits().enlist(on);
    }

    /** Gives up the steps that wait. */
    void stopBranches() {
        epoch++;
        PendingWork known = waits;
        if (known != null) {
            known.cancelSteps();
        }
    }

    @Override
    protected void turnKept(EngineThread thread) {
        if (afterFirstTurn != null) {
            thread.later(this::firstTurnOver);
        }
        Result ended = outcome;
        if (ended != null && RESULT.compareAndSet(this, null, ended)) {
            boolean log = ended.status == Status.FAILED;
            if (log || whenDone != null || carried != null || waits != null || app.engine.listener != null) {
                thread.later(() -> RunEnding.wrapUp(this, log));
            }
        }
    }

    void firstTurnOver() {
        Runnable task;
        synchronized (this) {
            task = afterFirstTurn;
            afterFirstTurn = null;
        }
        if (task != null) {
            EngineThread.guarded(task);
        }
    }

    @Override
    public void cancel() {
        cancel(new CancellationException("It was cancelled."), false);
    }

    @Override
    protected void cancel(CancellationException reason, boolean log) {
        ScopeInstance turn = EngineThread.current().turn();
        if (turn != null && turn == scope) {
            epoch++;
        }
        end(Status.CANCELLED, reason, log);
    }

    /** Fails it, past all handlers. */
    void abort(Throwable reason) {
        abort(reason, true);
    }

    @Override
    protected void abort(Throwable reason, boolean log) {
        end(Status.FAILED, reason, log);
    }

    private void end(Status status, Throwable reason, boolean log) {
        if (RESULT.compareAndSet(this, null, new Result(status, initialProps, reason))) {
            EngineThread.soon(app.engine.carrier(), () -> RunEnding.wrapUp(this, log));
        }
    }

    /** Keeps its caller waiting for something that a step has asked of the store, and fails if that does. */
    void succeedOnlyWith(CompletableFuture<Void> confirmed) {
        confirmation = confirmed.isDone() && !confirmed.isCompletedExceptionally() ? null : confirmed;
    }

    @Override
    public String toString() {
        return signal() + " (" + Spelling.of(status()) + ")";
    }
}
