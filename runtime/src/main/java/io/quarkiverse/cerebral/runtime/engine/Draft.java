package io.quarkiverse.cerebral.runtime.engine;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A scope as its turns see it: state that nobody else sees yet, and what must follow once that is kept. Only the thread that
 * holds the scope touches it.
 */
final class Draft {

    private final ScopeInstance scope;
    private final boolean sized;
    private final boolean shared;

    Dict state;

    /** About the length of a session's state as JSON. */
    long size;

    private final ArrayList<Change> changes = new ArrayList<>(0);
    private boolean recording;
    private final ArrayList<Run> played = new ArrayList<>(2);
    private final ArrayList<Runnable> after = new ArrayList<>(0);
    private @Nullable RuntimeException broken;
    private @Nullable Reactions reactions;
    private boolean begun;

    /** The strand of the turn that is being played. */
    @Nullable
    Strand strand;

    Draft(ScopeInstance scope, Dict state, long size) {
        this.scope = scope;
        this.state = state;
        this.size = size;
        this.sized = scope.scope == Scope.SESSION;
        this.shared = scope.scope != Scope.REQUEST;
    }

    Strand strand() {
        return Objects.requireNonNull(strand);
    }

    /** Goes on from what the backing has, which another node may have written. */
    @SuppressWarnings("ReferenceEquality")
    void beginFrom(Dict stored) {
        if (stored != state) {
            state = stored;
            size = sized ? Values.weight(stored) : 0;
            overlook();
        }
    }

    /** Plays one turn, and undoes it if it breaks a limit. */
    @SuppressWarnings("ReferenceEquality")
    void play(Strand on, Turn turn) {
        Run run = turn.execution();
        if (run.isDone()) {
            return;
        }
        Dict stateBefore = state;
        long sizeBefore = size;
        int changesBefore = changes.size();
        int playedBefore = played.size();
        int afterBefore = after.size();
        recording = shared || scope.isWatched() || scope.engine.listener != null;
        played.add(run);
        strand = on;
        on.turn = scope;
        try {
            Object carried = run.carried;
            if (carried == null) {
                playAndFlush(turn, run);
            } else {
                scope.engine.carrier.enter(carried, () -> playAndFlush(turn, run));
            }
            if (state != stateBefore && shared) {
                checkSize(sizeBefore);
            }
        } catch (RuntimeException e) {
            breakTurn(e);
        } catch (Error e) {
            breakTurn(new IllegalStateException("A turn of " + run.signal() + " could not be finished.", e));
        } finally {
            on.turn = null;
            on.step = null;
            strand = null;
        }
        if (broken != null) {
            if (scope.engine.listener != null) {
                scope.engine.listener.turnUndone(scope, changes.size() - changesBefore);
            }
            state = stateBefore;
            size = sizeBefore;
            changes.subList(changesBefore, changes.size()).clear();
            fail(broken, playedBefore, afterBefore);
        }
    }

    private void playAndFlush(Turn turn, Run run) {
        if (!begun) {
            begun = true;
            for (ReactionModel reaction : scope.engine.reactions(scope.scope)) {
                reactions().add(reaction, run.app);
            }
        }
        if (reactions != null) {
            reactions.prepare(run);
        }
        turn.play(scope);
        flush(run);
    }

    private void checkSize(long before) {
        long limit = scope.engine.limits.sessionSize();
        if (sized && size > limit && size > before) {
            throw new LimitException(
                    LimitException.Limit.SESSION_SIZE, "A session's state cannot grow past " + limit + " bytes");
        }
        if (broken == null) {
            scope.admit(size);
        }
    }

    /** Has this turn undone at its end, whatever its steps do about the error. */
    void breakTurn(RuntimeException reason) {
        broken = broken != null ? broken : reason;
    }

    boolean isBroken() {
        return broken != null;
    }

    /** Takes a write. {@code written} is the state with the change made. */
    void write(
            StepContext step,
            String operator,
            Path path,
            Dict written,
            @Nullable Object before,
            @Nullable Object now,
            Change.@Nullable Splice splice) {
        refuseFiles(path, splice == null ? now : splice.items());
        state = written;
        if (recording) {
            Change change = new Change(operator, path, before, now, splice);
            changes.add(change);
            size += sized ? change.growth() : 0;
            if (scope.engine.listener != null) {
                scope.engine.listener.changed(step, change);
            }
        }
        if (!shared) {
            step.run.app.written.add(path);
        }
        if (reactions != null) {
            reactions.written(path, step.run);
        }
    }

    void refuseFiles(Path path, @Nullable Object value) {
        if (shared && Values.holdsOpaque(value)) {
            throw new MisuseException(
                    "Cannot keep a file at " + path + ": files live in props and request state only.");
        }
    }

    /** Describes a write to a list, if anybody will look. */
    Change.@Nullable Splice splice(int start, int count, @Nullable Object item) {
        return recording
                ? new Change.Splice(start, count, item == Values.ABSENT ? Vec.EMPTY : Vec.EMPTY.append(item))
                : null;
    }

    Reactions reactions() {
        if (reactions == null) {
            reactions = new Reactions(scope);
        }
        return reactions;
    }

    void flush(Run cause) {
        if (reactions != null) {
            reactions.flush(cause.app);
        }
    }

    /** Makes reactions take the state as it is now for what they last saw. */
    void overlook() {
        if (reactions != null) {
            reactions.overlook();
        }
    }

    /** An execution that runs inside another's turn, and shares its fate. */
    void join(Run run) {
        played.add(run);
    }

    /** Runs the task once this turn is kept. A {@link Run} that never starts because it is not, fails. */
    void after(Runnable task) {
        after.add(task);
    }

    List<Change> changes() {
        return List.copyOf(changes);
    }

    @SuppressWarnings("ReferenceEquality")
    void publish() {
        if (state != scope.state()) {
            scope.publish(state, recording ? changes : null);
        }
    }

    void keep(Strand on) {
        if (scope.engine.listener != null) {
            scope.engine.listener.turnsEnded(scope, true);
        }
        changes.clear();
        for (int i = 0; i < after.size(); i++) {
            on.later(after.get(i));
        }
        after.clear();
        for (int i = 0; i < played.size(); i++) {
            played.get(i).turnKept(on);
        }
        played.clear();
    }

    /** The backing could not store the batch. */
    void discard(Throwable failure) {
        if (scope.engine.listener != null) {
            scope.engine.listener.turnsEnded(scope, false);
        }
        changes.clear();
        fail(failure, 0, 0);
    }

    private void fail(Throwable failure, int playedFrom, int afterFrom) {
        broken = null;
        overlook();
        List<Run> runs = played.subList(playedFrom, played.size());
        List<Runnable> tasks = after.subList(afterFrom, after.size());
        // Each turn's own execution carries the failure to the log; the others only share it.
        runs.forEach(run -> run.abort(failure, run.trigger != Trigger.REACTION));
        for (Runnable task : tasks) {
            if (task instanceof Run unstarted) {
                unstarted.abort(failure, false);
            }
        }
        runs.clear();
        tasks.clear();
    }
}
