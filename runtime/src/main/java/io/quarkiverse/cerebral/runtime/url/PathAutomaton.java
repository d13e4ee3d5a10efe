package io.quarkiverse.cerebral.runtime.url;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.cerebral.runtime.url.GroupRegex.Run;
import io.quarkiverse.cerebral.runtime.url.PatternToken.Group;
import io.quarkiverse.cerebral.runtime.url.PatternToken.Literal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** A nondeterministic automaton for the paths that any of some patterns match. */
final class PathAutomaton {

    private record Edge(BitSet characters, int target) {}

    private record State(List<Edge> edges, List<Integer> skips) {}

    private final List<State> states = new ArrayList<>();
    private final int first = state();
    private final int last = state();

    PathAutomaton(List<UrlPattern> patterns) {
        for (UrlPattern pattern : patterns) {
            int at = first;
            for (PatternToken token : pattern.tokens()) {
                at = token instanceof Literal literal ? text(at, literal.text()) : group(at, (Group) token);
            }
            skip(at, last);
            skip(text(at, "/"), last);
        }
    }

    static boolean canHold(UrlPattern pattern) {
        return pattern.tokens().stream()
                .noneMatch(
                        token -> token instanceof Group group && group.regex().choices() == null);
    }

    BitSet start() {
        BitSet start = new BitSet();
        start.set(first);
        return withSkips(start);
    }

    boolean accepts(BitSet current) {
        return current.get(last);
    }

    BitSet step(BitSet current, int character) {
        BitSet next = new BitSet();
        for (int state = current.nextSetBit(0); state >= 0; state = current.nextSetBit(state + 1)) {
            for (Edge edge : states.get(state).edges()) {
                if (edge.characters().get(character)) {
                    next.set(edge.target());
                }
            }
        }
        return next.isEmpty() ? next : withSkips(next);
    }

    private BitSet withSkips(BitSet reached) {
        Deque<Integer> open = new ArrayDeque<>(reached.stream().boxed().toList());
        while (!open.isEmpty()) {
            for (int target : states.get(open.pop()).skips()) {
                if (!reached.get(target)) {
                    reached.set(target);
                    open.push(target);
                }
            }
        }
        return reached;
    }

    private int group(int from, Group group) {
        int afterPrefix = text(from, group.prefix());
        int begin = state();
        int matched = state();
        int end = state();
        skip(afterPrefix, begin);
        for (List<Run> runs : requireNonNull(group.regex().choices())) {
            int at = begin;
            for (Run run : runs) {
                at = run(at, run);
            }
            skip(at, matched);
        }
        skip(matched, end);
        if (group.repeated()) {
            skip(text(matched, group.prefix()), begin);
        }
        if (group.optional()) {
            skip(group.keepsPrefix() ? afterPrefix : from, end);
        }
        return end;
    }

    private int run(int from, Run run) {
        int at = from;
        for (int count = 0; count < run.min(); count++) {
            at = edge(at, run.characters());
        }
        int end = state();
        skip(at, end);
        if (run.max() == GroupRegex.UNBOUNDED) {
            skip(edge(end, run.characters()), end);
            return end;
        }
        for (int count = run.min(); count < run.max(); count++) {
            at = edge(at, run.characters());
            skip(at, end);
        }
        return end;
    }

    private int text(int from, String text) {
        int at = from;
        for (int index = 0; index < text.length(); index++) {
            BitSet characters = new BitSet();
            characters.set(Character.toLowerCase(text.charAt(index)));
            characters.set(Character.toUpperCase(text.charAt(index)));
            at = edge(at, characters);
        }
        return at;
    }

    private int edge(int from, BitSet characters) {
        int target = state();
        states.get(from).edges().add(new Edge(characters, target));
        return target;
    }

    private void skip(int from, int to) {
        states.get(from).skips().add(to);
    }

    private int state() {
        states.add(new State(new ArrayList<>(), new ArrayList<>()));
        return states.size() - 1;
    }
}
