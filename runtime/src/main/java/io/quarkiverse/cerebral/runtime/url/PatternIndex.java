package io.quarkiverse.cerebral.runtime.url;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the first of many patterns that matches a path, without trying them all.
 *
 * <p>A tree of segments narrows the choice: by a segment's whole text, or by the text that it starts or ends with. It
 * only rules patterns out. The few that remain are matched in their order, so the result is that of trying each in turn.
 */
public final class PatternIndex {

    /** The position of the pattern that matched, and its match. */
    public record Hit(int position, PathMatch match) {}

    /** Each optional segment doubles a pattern's places in the tree. */
    private static final int MAX_OPTIONAL = 4;

    private final List<UrlPattern> patterns;
    private final Node root = new Node();

    public PatternIndex(List<UrlPattern> patterns) {
        this.patterns = List.copyOf(patterns);
        for (int position = 0; position < patterns.size(); position++) {
            insert(root, patterns.get(position).segments(), MAX_OPTIONAL, position);
        }
    }

    private static void insert(Node node, List<Segment> segments, int optionalLeft, int position) {
        if (segments.isEmpty()) {
            node.ending.add(position);
            return;
        }
        Segment segment = segments.get(0);
        List<Segment> rest = segments.subList(1, segments.size());
        if (segment.kind() == Segment.Kind.SPANNING || (segment.mayVanish() && optionalLeft == 0)) {
            (segment.head().isEmpty() ? node : node.heads.add(segment.head())).open.add(position);
        } else if (segment.mayVanish()) {
            insert(node, rest, optionalLeft - 1, position);
            insert(node.heads.add(""), rest, optionalLeft - 1, position);
        } else if (segment.groups().isEmpty()) {
            insert(node.exact.computeIfAbsent(segment.head(), unused -> new Node()), rest, optionalLeft, position);
        } else if (segment.tail().length() > segment.head().length()) {
            insert(node.tails.add(segment.tail()), rest, optionalLeft, position);
        } else {
            insert(node.heads.add(segment.head()), rest, optionalLeft, position);
        }
    }

    /** Returns null if no pattern matches the undecoded path. */
    public @Nullable Hit find(String path) {
        for (int position : candidates(path)) {
            PathMatch match = patterns.get(position).match(path);
            if (match != null) {
                return new Hit(position, match);
            }
        }
        return null;
    }

    /** The positions of the patterns that the tree cannot rule out, in order. */
    List<Integer> candidates(String path) {
        List<Integer> found = new ArrayList<>();
        collect(root, Percent.fold(path), 0, found);
        found.sort(null);
        return found;
    }

    private static void collect(@Nullable Node node, String path, int start, List<Integer> found) {
        if (node == null) {
            return;
        }
        found.addAll(node.open);
        if (start >= path.length()) {
            found.addAll(node.ending);
        }
        if (start > path.length()) {
            return;
        }
        int slash = path.indexOf('/', start);
        int end = slash < 0 ? path.length() : slash;
        collect(node.exact.get(path.substring(start, end)), path, end + 1, found);
        for (int size = node.heads.next(0); size <= end - start; size = node.heads.next(size + 1)) {
            collect(node.heads.nodes.get(path.substring(start, start + size)), path, end + 1, found);
        }
        for (int size = node.tails.next(0); size <= end - start; size = node.tails.next(size + 1)) {
            collect(node.tails.nodes.get(path.substring(end - size, end)), path, end + 1, found);
        }
    }

    private static final class Node {
        final Map<String, Node> exact = new HashMap<>();
        final Affixes heads = new Affixes();
        final Affixes tails = new Affixes();
        /** Patterns that have no more segments. */
        final List<Integer> ending = new ArrayList<>();
        /** Patterns that can go on with any number of segments. */
        final List<Integer> open = new ArrayList<>();
    }

    private static final class Affixes {
        final Map<String, Node> nodes = new HashMap<>();
        final BitSet sizes = new BitSet(0);

        Node add(String affix) {
            sizes.set(affix.length());
            return nodes.computeIfAbsent(affix, unused -> new Node());
        }

        int next(int size) {
            int next = sizes.nextSetBit(size);
            return next < 0 ? Integer.MAX_VALUE : next;
        }
    }
}
