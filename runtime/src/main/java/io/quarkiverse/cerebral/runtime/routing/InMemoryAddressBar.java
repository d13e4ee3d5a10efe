package io.quarkiverse.cerebral.runtime.routing;

import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** An address bar for tests, with a history like a browser's. It records what the router does to it. */
public class InMemoryAddressBar implements AddressBar {

    public enum Kind {
        PUSH,
        REPLACE,
        LEAVE
    }

    public record Move(Kind kind, String url) {}

    private final List<Move> moves = new ArrayList<>();
    private final List<Throwable> failures = new ArrayList<>();
    private List<String> entries = new ArrayList<>();
    private int position;

    public InMemoryAddressBar(String url) {
        entries.add(url);
    }

    @Override
    public String origin() {
        return "http://app.test";
    }

    @Override
    public synchronized String url() {
        return entries.get(position);
    }

    /** The visitor arrives at a URL, which is not recorded. The bar goes back if that is blocked. */
    public Uni<VisitResult> visit(Navigator navigator, String url) {
        return travel(() -> add(url), navigator.visits()::visit);
    }

    /** The back button. */
    public Uni<VisitResult> back(Navigator navigator) {
        return travel(() -> step(-1, "back"), navigator.visits()::restore);
    }

    /** The forward button. */
    public Uni<VisitResult> forward(Navigator navigator) {
        return travel(() -> step(1, "forward"), navigator.visits()::restore);
    }

    private Uni<VisitResult> travel(Runnable move, Function<String, Uni<VisitResult>> routing) {
        return Uni.createFrom().deferred(() -> {
            Runnable undo = undo();
            move.run();
            return routing.apply(url()).invoke(visit -> {
                if (visit == VisitResult.BLOCKED) {
                    undo.run();
                }
            });
        });
    }

    private synchronized Runnable undo() {
        List<String> entriesBefore = new ArrayList<>(entries);
        int positionBefore = position;
        return () -> {
            synchronized (this) {
                entries = entriesBefore;
                position = positionBefore;
            }
        };
    }

    private synchronized void add(String url) {
        if (!url.equals(url())) {
            entries.subList(++position, entries.size()).clear();
            entries.add(url);
        }
    }

    private synchronized void step(int by, String direction) {
        if (position + by < 0 || position + by >= entries.size()) {
            throw new IllegalStateException("There is no page to go " + direction + " to from " + url() + ".");
        }
        position += by;
    }

    @Override
    public synchronized void push(String url) {
        moves.add(new Move(Kind.PUSH, url));
        add(url);
    }

    @Override
    public synchronized void replace(String url) {
        moves.add(new Move(Kind.REPLACE, url));
        entries.set(position, url);
    }

    @Override
    public synchronized void leave(String url) {
        moves.add(new Move(Kind.LEAVE, url));
        add(url);
    }

    @Override
    public synchronized void failed(Throwable failure) {
        failures.add(failure);
    }

    /** The history, up to the current entry. */
    public synchronized List<String> entries() {
        return List.copyOf(entries.subList(0, position + 1));
    }

    public synchronized List<Move> moves() {
        return List.copyOf(moves);
    }

    /** Those of the navigations that nobody waited for. */
    public synchronized List<Throwable> failures() {
        return List.copyOf(failures);
    }
}
