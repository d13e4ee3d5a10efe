package io.quarkiverse.cerebral.runtime.engine.scope;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A scope as its turns see it: state that nobody else sees yet, and what must follow once that is kept. Only the thread that
 * holds the scope touches it.
 */
public final class Draft {

    private final ScopeInstance scope;
    private final boolean sized;
    private final boolean shared;

    Dict state;

    /** About the length of a session's or instance's state as JSON. */
    long size;

    private final ArrayList<Change> changes = new ArrayList<>(0);
    private boolean recording;
    private final ArrayList<TurnOwner> played = new ArrayList<>(2);
    private final ArrayList<Runnable> after = new ArrayList<>(0);
    private List<Object> messages = List.of();
    private final ArrayList<Runnable> checks = new ArrayList<>(0);
    private @Nullable RuntimeException broken;
    private @Nullable ScopeReactions reactions;
    private boolean begun;

    /** The thread of the turn that is being played, or was last. */
    @Nullable
    EngineThread thread;

    Draft(ScopeInstance scope, Dict state, long size) {
        this.scope = scope;
        this.state = state;
        this.size = size;
        this.sized = scope.scope == Scope.SESSION || scope.keyed != null;
        this.shared = scope.scope != Scope.REQUEST;
    }

    public EngineThread thread() {
        return Objects.requireNonNull(thread);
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

    /** Plays one turn of several that the backing will store together. */
    void play(EngineThread on, Turn turn) {
        int index = played.size();
        if (playOrUndo(on, turn)) {
            played.add(index, turn.execution());
        }
    }

    /** Plays the one turn of a scope without a backing, and keeps it. */
    void playAndKeep(EngineThread on, Turn turn) {
        boolean stands = playOrUndo(on, turn);
        publish();
        keep(on, stands ? turn.execution() : null);
    }

    /** False if the turn was not played, or broke a limit and was undone. */
    @SuppressWarnings("ReferenceEquality")
    private boolean playOrUndo(EngineThread on, Turn turn) {
        TurnOwner run = turn.execution();
        if (run.isDone()) {
            return false;
        }

        Dict stateBefore = state;
        long sizeBefore = size;
        int changesBefore = changes.size();
        int playedBefore = played.size();
        int afterBefore = after.size();
        int messagesBefore = messages.size();
        recording = shared || scope.isWatched() || scope.host.scopeListener != null;
        // Storing a reference in an old object costs the collector a fence.
        if (thread != on) {
            thread = on;
        }
        on.turn = scope;
        try {
            Object carried = run.carried();
            if (carried == null) {
                playAndFlush(turn, run);
            } else {
                scope.host.carrier.enter(carried, () -> playAndFlush(turn, run));
            }
            if (state != stateBefore && shared) {
                checkSize(sizeBefore);
            }
        } catch (RuntimeException e) {
            breakTurn(e);
        } catch (Error e) {
            breakTurn(new IllegalStateException("A turn of " + run.signal() + " could not be finished.", e));
        } finally {
            if (!checks.isEmpty()) {
                checks.clear();
            }
            on.turn = null;
            on.step(null);
        }
        if (broken != null) {
            if (scope.host.scopeListener != null) {
                scope.host.scopeListener.turnUndone(scope, changes.size() - changesBefore);
            }
            state = stateBefore;
            size = sizeBefore;
            changes.subList(changesBefore, changes.size()).clear();
            messages = messagesBefore == 0 ? List.of() : new ArrayList<>(messages.subList(0, messagesBefore));
            played.add(playedBefore, run);
            fail(broken, playedBefore, afterBefore);
            return false;
        }
        return true;
    }

    private void playAndFlush(Turn turn, TurnOwner run) {
        if (!begun) {
            begun = true;
            scope.host.firstTurn(scope, run);
        }
        if (reactions != null) {
            reactions.prepare(run);
        }
        turn.play(scope);
        flush(run);
        // The last write first, since it is the one to blame.
        for (int i = checks.size() - 1; i >= 0 && broken == null; i--) {
            checks.get(i).run();
        }
    }

    private void checkSize(long before) {
        long limit = scope.host.limits.sessionSize();
        if (scope.keyed != null && size > before) {
            scope.keyed.checkGrowth(size);
        } else if (sized && size > limit && size > before) {
            throw new LimitException(
                    LimitException.Limit.SESSION_SIZE, "A session's state cannot grow past " + limit + " bytes");
        }
        if (broken == null) {
            scope.admit(size);
        }
    }

    /** Has this turn undone at its end, whatever its steps do about the error. */
    public void breakTurn(RuntimeException reason) {
        broken = broken != null ? broken : reason;
    }

    public boolean isBroken() {
        return broken != null;
    }

    /**
     * Takes a write. {@code written} is the state with the change made.
     *
     * @return the change; null if nobody will look at it
     */
    public @Nullable Change write(
            String operator,
            Path path,
            Dict written,
            @Nullable Object before,
            @Nullable Object now,
            Change.@Nullable Splice splice) {
        refuseFiles(path, splice == null ? now : splice.items());
        state = written;
        if (!recording) {
            return null;
        }
        Change change = new Change(operator, path, before, now, splice);
        changes.add(change);
        size += sized ? change.growth() : 0;
        return change;
    }

    public void refuseFiles(Path path, @Nullable Object value) {
        if (shared && Values.holdsOpaque(value)) {
            throw new MisuseException(
                    "Cannot keep a file at " + path + ": files live in props and request state only.");
        }
    }

    /** Whether anybody will look at the changes. */
    public boolean isRecording() {
        return recording;
    }

    /** Runs the check when this turn's steps and reactions are done. What it throws undoes the turn. */
    public void beforeEnd(Runnable check) {
        checks.add(check);
    }

    public @Nullable ScopeReactions reactions() {
        return reactions;
    }

    public void reactions(ScopeReactions value) {
        reactions = value;
    }

    /** The state with this turn's writes. */
    public Dict state() {
        return state;
    }

    public void flush(TurnOwner cause) {
        if (reactions != null) {
            reactions.flush(cause);
        }
    }

    /** Makes reactions take the state as it is now for what they last saw. */
    void overlook() {
        if (reactions != null) {
            reactions.overlook();
        }
    }

    /** An execution that runs inside another's turn, and shares its fate. */
    public void join(TurnOwner run) {
        played.add(run);
    }

    /** Runs the task once this turn is kept. A {@link TurnOwner} that never starts because it is not, fails. */
    public void after(Runnable task) {
        after.add(task);
    }

    /** Leaves a message for the backing, to send along with this turn. One of a turn that is undone is dropped. */
    public void send(Object message) {
        if (messages.isEmpty()) {
            messages = new ArrayList<>(2);
        }
        messages.add(message);
    }

    /** For the backing's commit: the messages of the turns that it stores. */
    public List<Object> takeMessages() {
        List<Object> taken = messages;
        messages = List.of();
        return taken;
    }

    public long size() {
        return size;
    }

    List<Change> changes() {
        return List.copyOf(changes);
    }

    @SuppressWarnings("ReferenceEquality")
    private void publish() {
        if (state != scope.state()) {
            scope.publish(state, recording ? changes : null);
        }
    }

    void keep(EngineThread on) {
        keep(on, null);
    }

    private void keep(EngineThread on, @Nullable TurnOwner first) {
        if (scope.host.scopeListener != null) {
            scope.host.scopeListener.turnsEnded(scope, true);
        }
        changes.clear();
        for (int i = 0; i < after.size(); i++) {
            on.later(after.get(i));
        }
        after.clear();
        if (first != null) {
            first.turnKept(on);
        }
        for (int i = 0; i < played.size(); i++) {
            played.get(i).turnKept(on);
        }
        played.clear();
    }

    /** The backing could not store the batch. */
    void discard(Throwable failure) {
        if (scope.host.scopeListener != null) {
            scope.host.scopeListener.turnsEnded(scope, false);
        }
        changes.clear();
        fail(failure, 0, 0);
    }

    private void fail(Throwable failure, int playedFrom, int afterFrom) {
        broken = null;
        overlook();
        List<TurnOwner> runs = played.subList(playedFrom, played.size());
        List<Runnable> tasks = after.subList(afterFrom, after.size());
        // Each turn's own execution carries the failure to the log; the others only share it.
        runs.forEach(run -> run.abort(failure, !run.isReaction()));
        for (Runnable task : tasks) {
            if (task instanceof TurnOwner unstarted) {
                unstarted.abort(failure, false);
            }
        }
        runs.clear();
        tasks.clear();
    }
}
