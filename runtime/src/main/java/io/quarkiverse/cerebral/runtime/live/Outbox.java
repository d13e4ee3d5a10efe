package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.runtime.live.Outgoing.Done;
import io.quarkiverse.cerebral.runtime.live.Outgoing.Move;
import io.quarkiverse.cerebral.runtime.live.Outgoing.Problem;
import io.quarkiverse.cerebral.runtime.live.Outgoing.Update;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a page has yet to tell its browser. Only a few updates are ever under way, and they are kept until the browser
 * has seen them, to be sent again after a lost connection. While they are, nothing is rendered, so the changes for a
 * slow browser merge into one update.
 */
final class Outbox {

    static final int MOST_UNSEEN = 4;
    static final int MOST_MOVES = 16;

    private final List<Update> unseen = new ArrayList<>(0);
    private final List<Move> moves = new ArrayList<>(0);
    private final List<Done> done = new ArrayList<>(0);
    private @Nullable Problem failure;
    private long last;

    /** What goes into the next update beside its HTML. Taken before rendering, so the HTML is never older. */
    record News(List<Move> moves, List<Done> done, @Nullable Problem failure) {
        News with(Problem later) {
            return new News(moves, done, later);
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

    News takeNews() {
        News news = new News(List.copyOf(moves), List.copyOf(done), failure);
        moves.clear();
        done.clear();
        failure = null;
        return news;
    }

    /** The next update, or null if it would say nothing. */
    @Nullable
    Update compose(Patch patch, News news) {
        if (patch.isEmpty() && news.moves().isEmpty() && news.done().isEmpty() && news.failure() == null) {
            return null;
        }
        Update update = new Update(++last, patch, news.moves(), news.done(), news.failure());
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
