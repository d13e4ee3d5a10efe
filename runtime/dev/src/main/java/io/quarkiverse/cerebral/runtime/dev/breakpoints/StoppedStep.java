package io.quarkiverse.cerebral.runtime.dev.breakpoints;

import io.quarkiverse.cerebral.runtime.dev.values.DebuggerException;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An execution that stands at a step, in the middle of its turn. Only the thread of that turn may write, so it waits here for
 * the developer's commands, and carries them out. Thread-safe.
 */
public final class StoppedStep {

    /** The props and the scope's state, with the writes of the unfinished turn. */
    public record Snapshot(Dict props, Dict state) {}

    /** How to go on: to the next step only or not, and along a path in place of running the step. */
    record Resumption(boolean stepping, @Nullable String path) {}

    private static final long LOOK_MILLIS = 100;

    public final long id;
    public final StepContext step;
    public final @Nullable Throwable error;

    private final BlockingQueue<Runnable> commands = new LinkedBlockingQueue<>();
    private volatile Snapshot snapshot;
    private @Nullable Resumption resumption;

    // Guarded by this.
    private boolean over;

    StoppedStep(long id, StepContext step, @Nullable Throwable error) {
        this.id = id;
        this.step = step;
        this.error = error;
        this.snapshot = snapshotOf(step);
    }

    private static Snapshot snapshotOf(StepContext step) {
        return new Snapshot(step.props(), step.scopeInstance().draft().state());
    }

    public Snapshot snapshot() {
        return snapshot;
    }

    /** Holds the turn's thread until the developer goes on, or the stop is no longer {@code wanted}. */
    Resumption await(BooleanSupplier wanted) {
        try {
            while (resumption == null && wanted.getAsBoolean()) {
                Runnable command = commands.poll(LOOK_MILLIS, TimeUnit.MILLISECONDS);
                if (command != null) {
                    command.run();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        Resumption how = Objects.requireNonNullElse(resumption, new Resumption(false, null));
        synchronized (this) {
            over = true;
        }
        // Those that came too late are refused.
        commands.forEach(Runnable::run);
        return how;
    }

    private synchronized void refuseIfOver() {
        if (over) {
            throw new DebuggerException("The execution has gone on already.");
        }
    }

    /** Does the work in the stopped turn, and waits for it. */
    public void perform(Consumer<StepContext> work) {
        CompletableFuture<@Nullable RuntimeException> done = new CompletableFuture<>();
        synchronized (this) {
            refuseIfOver();
            commands.add(() -> {
                try {
                    refuseIfOver();
                    work.accept(step);
                    snapshot = snapshotOf(step);
                    done.complete(null);
                } catch (RuntimeException e) {
                    done.complete(e);
                }
            });
        }
        RuntimeException failure = done.join();
        if (failure != null) {
            throw new DebuggerException(String.valueOf(failure.getMessage()), failure);
        }
    }

    /** The paths that can be taken in place of running the step. A step that has failed has none. */
    public List<String> paths() {
        return error != null
                ? List.of()
                : Stream.concat(step.paths().stream(), step.node().spec().optionalPaths.stream())
                        .distinct()
                        .toList();
    }

    public void resume(boolean stepping, @Nullable String path) {
        if (path != null && !paths().contains(path)) {
            throw new DebuggerException(step + " has no path \"" + path + "\" to take. It has " + paths() + ".");
        }
        perform(stopped -> resumption = new Resumption(stepping, path));
    }
}
