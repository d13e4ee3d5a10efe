package io.quarkiverse.cerebral.runtime.url;

import io.quarkiverse.cerebral.runtime.url.PatternToken.Group;
import io.quarkiverse.cerebral.runtime.url.PatternToken.Literal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * What a pattern has between two slashes, for ordering and indexing.
 *
 * @param head the folded text before the first group; all of the text if there is no group
 * @param tail the folded text after the last group
 * @param fixed the number of literal characters
 */
record PatternSegment(String head, String tail, int fixed, List<Group> groups) {

    /** From the most to the least specific. */
    enum Kind {
        LITERAL,
        MIXED,
        VALUE,
        OPTIONAL,
        SPANNING
    }

    static final Comparator<PatternSegment> SPECIFIC_FIRST = Comparator.comparing(PatternSegment::rank)
            .thenComparingInt(segment -> segment.groups.isEmpty() ? 0 : -segment.fixed)
            .thenComparingLong(segment -> segment.groups.stream()
                    .mapToLong(group -> group.regex().breadth())
                    .max()
                    .orElse(0))
            .thenComparingLong(
                    segment -> segment.groups.stream().filter(Group::optional).count())
            .thenComparingInt(segment -> -segment.groups.size());

    Kind kind() {
        if (groups.isEmpty()) {
            return Kind.LITERAL;
        }
        if (groups.stream().anyMatch(Group::spansSegments)) {
            return Kind.SPANNING;
        }
        if (mayVanish()) {
            return Kind.OPTIONAL;
        }
        return fixed > 0 ? Kind.MIXED : Kind.VALUE;
    }

    /** Fixed text makes a segment specific, even where its value can run on past the next slash. */
    Kind rank() {
        Kind kind = kind();
        return kind == Kind.SPANNING && fixed > 0 ? Kind.MIXED : kind;
    }

    /** Whether the segment can be absent together with its slash. */
    boolean mayVanish() {
        return groups.stream()
                .anyMatch(group -> !group.keepsPrefix() && group.prefix().equals("/"));
    }

    /** The first segment is what stands before the first slash, so it is usually empty. */
    static List<PatternSegment> split(List<PatternToken> tokens) {
        Splitter splitter = new Splitter();
        for (PatternToken token : tokens) {
            if (token instanceof Literal literal) {
                splitter.text(literal.text().toLowerCase(Locale.ROOT));
            } else if (token instanceof Group group) {
                if (group.keepsPrefix() || group.prefix().equals("/")) {
                    splitter.text(group.prefix());
                }
                splitter.group(group);
            }
        }
        splitter.end();
        return List.copyOf(splitter.segments);
    }

    private static final class Splitter {
        final List<PatternSegment> segments = new ArrayList<>();
        final List<Group> groups = new ArrayList<>();
        final StringBuilder head = new StringBuilder();
        final StringBuilder tail = new StringBuilder();
        int fixed;

        void text(String text) {
            for (int at = 0; at < text.length(); at++) {
                if (text.charAt(at) == '/') {
                    end();
                } else {
                    (groups.isEmpty() ? head : tail).append(text.charAt(at));
                    fixed++;
                }
            }
        }

        void group(Group group) {
            groups.add(group);
            tail.setLength(0);
        }

        void end() {
            segments.add(new PatternSegment(head.toString(), tail.toString(), fixed, List.copyOf(groups)));
            groups.clear();
            head.setLength(0);
            tail.setLength(0);
            fixed = 0;
        }
    }
}
