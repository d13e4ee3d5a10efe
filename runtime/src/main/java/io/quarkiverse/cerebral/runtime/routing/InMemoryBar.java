package io.quarkiverse.cerebral.runtime.routing;

import java.util.ArrayList;
import java.util.List;

/** An address bar for tests, which records what the router does to it. */
public final class InMemoryBar implements AddressBar {

    public enum Kind {
        PUSH,
        REPLACE,
        LEAVE
    }

    public record Move(Kind kind, String url) {}

    private final List<Move> moves = new ArrayList<>();
    private volatile String url;

    public InMemoryBar(String url) {
        this.url = url;
    }

    @Override
    public String origin() {
        return "http://app.test";
    }

    @Override
    public String url() {
        return url;
    }

    /** The visitor moves the bar, which is not recorded. */
    public void type(String newUrl) {
        url = newUrl;
    }

    @Override
    public synchronized void push(String newUrl) {
        moves.add(new Move(Kind.PUSH, newUrl));
        url = newUrl;
    }

    @Override
    public synchronized void replace(String newUrl) {
        moves.add(new Move(Kind.REPLACE, newUrl));
        url = newUrl;
    }

    @Override
    public synchronized void leave(String target) {
        moves.add(new Move(Kind.LEAVE, target));
    }

    public synchronized List<Move> moves() {
        return List.copyOf(moves);
    }
}
