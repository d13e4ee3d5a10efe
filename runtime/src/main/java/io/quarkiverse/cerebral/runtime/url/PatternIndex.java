package io.quarkiverse.cerebral.runtime.url;

import java.util.ArrayList;
import java.util.Arrays;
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

    private static void insert(Node node, List<PatternSegment> segments, int optionalLeft, int position) {
        if (segments.isEmpty()) {
            node.ending = append(node.ending, position);
            return;
        }
        PatternSegment segment = segments.get(0);
        List<PatternSegment> rest = segments.subList(1, segments.size());
        if (segment.kind() == PatternSegment.Kind.SPANNING || (segment.mayVanish() && optionalLeft == 0)) {
            Node last = segment.head().isEmpty() ? node : node.afterHead(segment.head());
            last.open = append(last.open, position);
        } else if (segment.mayVanish()) {
            insert(node, rest, optionalLeft - 1, position);
            insert(node.afterHead(""), rest, optionalLeft - 1, position);
        } else if (segment.groups().isEmpty()) {
            insert(node.afterText(segment.head()), rest, optionalLeft, position);
        } else if (segment.tail().length() > segment.head().length()) {
            insert(node.afterTail(segment.tail()), rest, optionalLeft, position);
        } else {
            insert(node.afterHead(segment.head()), rest, optionalLeft, position);
        }
    }

    private static int[] append(int[] positions, int position) {
        int[] more = Arrays.copyOf(positions, positions.length + 1);
        more[positions.length] = position;
        return more;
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
        collect(root, PercentEncoding.fold(path), 0, found);
        found.sort(null);
        return found;
    }

    private static void collect(@Nullable Node node, String path, int start, List<Integer> found) {
        if (node == null) {
            return;
        }
        addAll(node.open, found);
        if (start >= path.length()) {
            addAll(node.ending, found);
        }
        if (start > path.length()) {
            return;
        }
        int slash = path.indexOf('/', start);
        int end = slash < 0 ? path.length() : slash;
        collect(node.any, path, end + 1, found);
        if (!node.exact.isEmpty()) {
            collect(node.exact.get(path.substring(start, end)), path, end + 1, found);
        }
        Affixes heads = node.heads;
        for (int size = heads.next(0); size <= end - start; size = heads.next(size + 1)) {
            collect(heads.nodes.get(path.substring(start, start + size)), path, end + 1, found);
        }
        Affixes tails = node.tails;
        for (int size = tails.next(0); size <= end - start; size = tails.next(size + 1)) {
            collect(tails.nodes.get(path.substring(end - size, end)), path, end + 1, found);
        }
    }

    private static void addAll(int[] positions, List<Integer> found) {
        for (int position : positions) {
            found.add(position);
        }
    }

    /** What a node does not need is shared, so that many routes still fit the processor's cache. */
    private static final class Node {
        private static final int[] NO_POSITIONS = {};
        private static final Affixes NO_AFFIXES = new Affixes();

        Map<String, Node> exact = Map.of();
        Affixes heads = NO_AFFIXES;
        Affixes tails = NO_AFFIXES;

        /** After a segment without fixed text at its ends. */
        @Nullable
        Node any;

        /** Patterns that have no more segments. */
        int[] ending = NO_POSITIONS;

        /** Patterns that can go on with any number of segments. */
        int[] open = NO_POSITIONS;

        Node afterText(String text) {
            Node next = exact.get(text);
            if (next == null) {
                next = new Node();
                if (exact.isEmpty()) {
                    exact = Map.of(text.intern(), next);
                } else {
                    exact = exact instanceof HashMap ? exact : new HashMap<>(exact);
                    exact.put(text.intern(), next);
                }
            }
            return next;
        }

        Node afterHead(String head) {
            if (head.isEmpty()) {
                any = any == null ? new Node() : any;
                return any;
            }
            heads = heads == NO_AFFIXES ? new Affixes() : heads;
            return heads.add(head);
        }

        Node afterTail(String tail) {
            tails = tails == NO_AFFIXES ? new Affixes() : tails;
            return tails.add(tail);
        }
    }

    private static final class Affixes {
        final Map<String, Node> nodes = new HashMap<>();
        final BitSet sizes = new BitSet(0);

        Node add(String affix) {
            sizes.set(affix.length());
            return nodes.computeIfAbsent(affix.intern(), unused -> new Node());
        }

        int next(int size) {
            int next = sizes.nextSetBit(size);
            return next < 0 ? Integer.MAX_VALUE : next;
        }
    }
}
