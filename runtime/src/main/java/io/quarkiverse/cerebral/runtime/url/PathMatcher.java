package io.quarkiverse.cerebral.runtime.url;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import io.quarkiverse.cerebral.runtime.url.PatternToken.Group;
import io.quarkiverse.cerebral.runtime.url.PatternToken.Literal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the text of a pattern's groups in a path, in time linear in the path. */
sealed interface PathMatcher {

    /** The undecoded text of each group, null where it is absent; or null if the path does not match. */
    @Nullable
    String @Nullable [] groups(String path);

    static PathMatcher of(List<PatternToken> tokens, List<PatternSegment> segments) {
        return segments.stream().allMatch(BySegments::handles)
                ? new BySegments(segments)
                : new ByRegex(ByRegex.compile(tokens));
    }

    /** Most patterns have at most one value in a segment, so the fixed text around it says where it lies. */
    final class BySegments implements PathMatcher {

        // Flat and shared between patterns, so that many routes still fit the processor's cache.
        private final String[] heads;
        private final String[] tails;
        private final @Nullable GroupRegex[] values;
        private final int groupCount;

        BySegments(List<PatternSegment> segments) {
            heads = segments.stream().map(segment -> segment.head().intern()).toArray(String[]::new);
            tails = segments.stream().map(segment -> segment.tail().intern()).toArray(String[]::new);
            values = new GroupRegex[segments.size()];
            int count = 0;
            for (int index = 0; index < values.length; index++) {
                for (Group group : segments.get(index).groups()) {
                    values[index] = group.regex();
                    count++;
                }
            }
            groupCount = count;
        }

        static boolean handles(PatternSegment segment) {
            if (segment.groups().isEmpty()) {
                return true;
            }
            Group group = segment.groups().get(0);
            return segment.groups().size() == 1
                    && !(group.optional() || group.repeated() || group.spansSegments())
                    && !(segment.head() + segment.tail()).contains("%");
        }

        @Override
        public @Nullable String @Nullable [] groups(String path) {
            @Nullable String[] found = new String[groupCount];
            int count = 0;
            int start = 0;
            for (int index = 0; index < heads.length; index++) {
                if (start > path.length()) {
                    return null;
                }
                int slash = path.indexOf('/', start);
                int end = slash < 0 ? path.length() : slash;
                String head = heads[index];
                GroupRegex value = values[index];
                if (value == null) {
                    if (!(end - start == head.length() && standsAt(path, start, head))
                            && !PercentEncoding.fold(path.substring(start, end)).equals(head)) {
                        return null;
                    }
                } else {
                    int from = start + head.length();
                    int to = end - tails[index].length();
                    if (from > to || !standsAt(path, start, head) || !standsAt(path, to, tails[index])) {
                        return null;
                    }
                    String text = path.substring(from, to);
                    if (!value.accepts(text)) {
                        return null;
                    }
                    found[count++] = text;
                }
                start = end + 1;
            }
            return start >= path.length() ? found : null;
        }

        private static boolean standsAt(String path, int start, String folded) {
            for (int at = 0; at < folded.length(); at++) {
                char c = path.charAt(start + at);
                if ((c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c) != folded.charAt(at)) {
                    return false;
                }
            }
            return true;
        }
    }

    record ByRegex(Pattern pattern) implements PathMatcher {
        @Override
        public @Nullable String @Nullable [] groups(String path) {
            Matcher matcher = pattern.matcher(path);
            if (!matcher.matches()) {
                return null;
            }
            @Nullable String[] found = new String[matcher.groupCount()];
            for (int index = 0; index < found.length; index++) {
                found[index] = matcher.group(index + 1);
            }
            return found;
        }

        static Pattern compile(List<PatternToken> tokens) {
            StringBuilder regex = new StringBuilder();
            for (PatternToken token : tokens) {
                if (token instanceof Literal literal) {
                    literal(literal.text(), regex);
                } else if (token instanceof Group group) {
                    String whole = Pattern.quote(group.prefix()) + "(" + group.capture() + ")";
                    regex.append(group.keepsPrefix() ? whole : "(?:" + whole + ")");
                    regex.append(group.optional() ? "?" : "");
                }
            }
            return Pattern.compile(regex + "/?", Pattern.DOTALL);
        }

        /** An encoded character also matches itself, as some clients send it so. */
        private static void literal(String text, StringBuilder regex) {
            int at = 0;
            while (at < text.length()) {
                int end = at + 1;
                String decoded = null;
                if (text.charAt(at) == '%') {
                    end = at + 3;
                    // Continuation bytes are 0x80 to 0xBF.
                    while (text.startsWith("%", end) && "89ABab".indexOf(text.charAt(end + 1)) >= 0) {
                        end += 3;
                    }
                    decoded = PercentEncoding.decode(text.substring(at, end));
                }
                regex.append("(?:");
                text.substring(at, end).chars().forEach(c -> regex.append(eitherCase((char) c)));
                if (decoded != null && !decoded.equals("%") && !PercentEncoding.PATH.keeps(decoded.codePointAt(0))) {
                    regex.append('|').append(Pattern.quote(decoded));
                }
                regex.append(')');
                at = end;
            }
        }

        /** Not the flag {@code i}, under which the Kelvin sign would pass for a k. */
        private static String eitherCase(char c) {
            return Character.isLetter(c)
                    ? "[" + Character.toLowerCase(c) + Character.toUpperCase(c) + "]"
                    : Pattern.quote(String.valueOf(c));
        }
    }
}
