package io.quarkiverse.cerebral.runtime.url;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import io.quarkiverse.cerebral.runtime.url.Token.Group;
import io.quarkiverse.cerebral.runtime.url.Token.Literal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the text of a pattern's groups in a path, in time linear in the path. */
sealed interface PathMatcher {

    /** The undecoded text of each group, null where it is absent; or null if the path does not match. */
    @Nullable
    String @Nullable [] groups(String path);

    static PathMatcher of(List<Token> tokens, List<Segment> segments) {
        boolean simple = segments.stream().allMatch(segment -> segment.groups().isEmpty() || isBareValue(segment));
        int groups = (int) tokens.stream().filter(Group.class::isInstance).count();
        return simple ? new BySegments(segments, groups) : new ByRegex(ByRegex.compile(tokens));
    }

    private static boolean isBareValue(Segment segment) {
        Group group = segment.groups().get(0);
        return segment.fixed() == 0
                && segment.groups().size() == 1
                && group.regex() == GroupRegex.SEGMENT
                && !group.optional()
                && !group.repeated();
    }

    /** Most patterns are whole literals and whole values, which need no regex engine. */
    record BySegments(List<Segment> segments, int groupCount) implements PathMatcher {
        @Override
        public @Nullable String @Nullable [] groups(String path) {
            @Nullable String[] found = new String[groupCount];
            int count = 0;
            int start = 0;
            for (Segment segment : segments) {
                if (start > path.length()) {
                    return null;
                }
                int slash = path.indexOf('/', start);
                String text = path.substring(start, slash < 0 ? path.length() : slash);
                if (!segment.groups().isEmpty() && !text.isEmpty()) {
                    found[count++] = text;
                } else if (!segment.groups().isEmpty()
                        || !(text.equals(segment.head()) || Percent.fold(text).equals(segment.head()))) {
                    return null;
                }
                start += text.length() + 1;
            }
            return start >= path.length() ? found : null;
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

        static Pattern compile(List<Token> tokens) {
            StringBuilder regex = new StringBuilder();
            for (Token token : tokens) {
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
                    decoded = Percent.decode(text.substring(at, end));
                }
                regex.append("(?:");
                text.substring(at, end).chars().forEach(c -> regex.append(eitherCase((char) c)));
                if (decoded != null && !decoded.equals("%") && !Percent.PATH.keeps(decoded.codePointAt(0))) {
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
