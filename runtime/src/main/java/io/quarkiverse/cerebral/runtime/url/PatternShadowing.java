package io.quarkiverse.cerebral.runtime.url;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;

/**
 * Tells whether earlier patterns leave no path for a later one, by walking their automata side by side. It never
 * accuses wrongly: where a regex is beyond it, or the walk grows too long, the pattern counts as reachable.
 */
public final class PatternShadowing {

    private static final int MAX_STEPS = 2_000;
    private static final int MAX_RIVALS = 16;

    private PatternShadowing() {}

    /** The earlier patterns that between them take every path of this one, or none if some path reaches it. */
    public static List<UrlPattern> hiding(UrlPattern pattern, List<UrlPattern> earlier) {
        List<UrlPattern> rivals = earlier.stream()
                .filter(other -> mayOverlap(pattern, other) && PathAutomaton.canHold(other))
                .toList();
        // The patterns come sorted, so the likeliest rivals are the nearest.
        rivals = rivals.subList(Math.max(0, rivals.size() - MAX_RIVALS), rivals.size());
        if (!PathAutomaton.canHold(pattern) || !covers(rivals, pattern)) {
            return List.of();
        }
        // Name only those that are needed.
        for (UrlPattern rival : List.copyOf(rivals)) {
            List<UrlPattern> others =
                    rivals.stream().filter(other -> other != rival).toList();
            if (covers(others, pattern)) {
                rivals = others;
            }
        }
        return rivals;
    }

    private static boolean mayOverlap(UrlPattern a, UrlPattern b) {
        for (int index = 0; index < Math.min(a.segments().size(), b.segments().size()); index++) {
            PatternSegment left = a.segments().get(index);
            PatternSegment right = b.segments().get(index);
            if (isElastic(left) || isElastic(right)) {
                return true;
            }
            if (!admits(left, right) || !admits(right, left)) {
                return false;
            }
        }
        return true;
    }

    /** Whether a text with the fixed start and end of one segment can also have those of the other. */
    private static boolean admits(PatternSegment segment, PatternSegment other) {
        if (other.groups().isEmpty()) {
            return other.head().startsWith(segment.head()) && other.head().endsWith(segment.tail());
        }
        return segment.groups().isEmpty()
                || ((other.head().startsWith(segment.head()) || segment.head().startsWith(other.head()))
                        && (other.tail().endsWith(segment.tail())
                                || segment.tail().endsWith(other.tail())));
    }

    private static boolean isElastic(PatternSegment segment) {
        return segment.kind().compareTo(PatternSegment.Kind.OPTIONAL) >= 0;
    }

    private record Position(BitSet own, BitSet rivals) {}

    private static boolean covers(List<UrlPattern> rivals, UrlPattern pattern) {
        if (rivals.isEmpty()) {
            return false;
        }
        PathAutomaton own = new PathAutomaton(List.of(pattern));
        PathAutomaton others = new PathAutomaton(rivals);
        Position start = new Position(own.start(), others.start());
        Set<Position> seen = new HashSet<>(Set.of(start));
        Queue<Position> queue = new ArrayDeque<>(seen);
        boolean hasPath = false;
        while (!queue.isEmpty()) {
            Position position = queue.remove();
            boolean accepted = own.accepts(position.own());
            if (seen.size() > MAX_STEPS || (accepted && !others.accepts(position.rivals()))) {
                return false;
            }
            hasPath |= accepted;
            GroupRegex.PATH_CHARACTERS.chars().forEach(c -> {
                BitSet states = own.step(position.own(), c);
                if (!states.isEmpty()) {
                    Position next = new Position(states, others.step(position.rivals(), c));
                    if (seen.add(next)) {
                        queue.add(next);
                    }
                }
            });
        }
        return hasPath;
    }
}
