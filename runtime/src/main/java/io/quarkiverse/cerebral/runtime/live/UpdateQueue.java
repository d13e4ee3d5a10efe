package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.runtime.live.protocol.Patch;
import io.quarkiverse.cerebral.runtime.live.protocol.ServerMessage.Done;
import io.quarkiverse.cerebral.runtime.live.protocol.ServerMessage.Move;
import io.quarkiverse.cerebral.runtime.live.protocol.ServerMessage.Update;
import io.quarkiverse.cerebral.runtime.routing.PageEvents.PageEvent;
import io.quarkiverse.cerebral.runtime.web.Problem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Queues what a page has yet to tell its browser. Only a few updates are ever under way, and they are kept until the browser
 * has seen them, to be sent again after a lost connection. While they are, nothing is rendered, so the changes for a
 * slow browser merge into one update.
 */
final class UpdateQueue {

    static final int MOST_UNSEEN = 4;
    static final int MOST_MOVES = 16;

    private final List<Update> unseen = new ArrayList<>(0);
    private final List<Move> moves = new ArrayList<>(0);
    private final List<Done> done = new ArrayList<>(0);
    private @Nullable Problem failure;
    private long last;

    /** What goes into the next update beside its HTML. Taken before rendering, so the HTML is never older. */
    record Notices(
            List<Move> moves,
            List<Done> done,
            List<PageEvent> events,
            @Nullable Problem failure) {
        Notices with(Problem later) {
            return new Notices(moves, done, events, later);
        }

        boolean isEmpty() {
            return moves.isEmpty() && done.isEmpty() && events.isEmpty() && failure == null;
        }
    }

    void move(Move move) {
        if (moves.size() == MOST_MOVES) {
            // The history loses an entry, but the address ends up right.
            Move dropped = moves.remove(MOST_MOVES - 1);
            Move kept = dropped.load() ? dropped : move;
            moves.add(new Move(kept.url(), move.replace() && dropped.replace(), kept.load(), kept.after()));
        } else {
            moves.add(move);
        }
    }

    void done(Done event) {
        done.add(event);
    }

    void fail(Problem problem) {
        failure = problem;
    }

    void forgetMoves() {
        moves.clear();
    }

    boolean hasRoom() {
        return unseen.size() < MOST_UNSEEN;
    }

    Notices takeNotices(List<PageEvent> events) {
        Notices notices = new Notices(List.copyOf(moves), List.copyOf(done), events, failure);
        moves.clear();
        done.clear();
        failure = null;
        return notices;
    }

    /** The next update, or null if it would say nothing. */
    @Nullable
    Update compose(Patch patch, Notices notices) {
        if (patch.isEmpty() && notices.isEmpty()) {
            return null;
        }
        Update update = new Update(++last, patch, notices.moves(), notices.done(), notices.events(), notices.failure());
        unseen.add(update);
        return update;
    }

    void seen(long number) {
        unseen.removeIf(update -> update.number() <= number);
    }

    /** Whether a browser that has applied so many updates can be brought up to date from here. */
    boolean continues(long seen) {
        return seen <= last && seen >= last - unseen.size();
    }

    List<Update> unseen() {
        return unseen;
    }
}
