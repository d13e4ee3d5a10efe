package io.quarkiverse.cerebral.runtime.url;

import io.quarkiverse.cerebral.runtime.url.PatternToken.Group;
import io.quarkiverse.cerebral.runtime.url.PatternToken.Literal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A compiled pattern such as {@code /users/:id}, which reads values from a URL and writes a URL from values. */
public final class UrlPattern {

    /**
     * Segment by segment: fixed text, text mixed with values, a value, an optional value, and last what spans several
     * segments. Among equals, more fixed text and narrower regexes come first, and then the alphabet decides.
     */
    public static final Comparator<UrlPattern> SPECIFIC_FIRST = UrlPattern::compare;

    private final String source;
    private final List<PatternToken> tokens;
    private final List<PatternSegment> segments;
    private final List<String> names;
    private final int fixedLength;
    private final PathMatcher matcher;
    private final PathWriter writer;

    private UrlPattern(String source) {
        List<PatternToken> parsed = PatternParser.parse(source);
        this.source = source;
        this.tokens = withoutTrailingSlash(parsed);
        this.segments = PatternSegment.split(tokens);
        this.names = segments.stream()
                .flatMap(segment -> segment.groups().stream())
                .map(group -> group.name().intern())
                .toList();
        this.fixedLength = tokens.stream().mapToInt(UrlPattern::fixedLength).sum();
        this.matcher = PathMatcher.of(tokens, segments);
        this.writer = new PathWriter(parsed);
    }

    /** Compiles a pattern, or throws an {@link IllegalArgumentException} that says what is wrong with it. */
    public static UrlPattern compile(String source) {
        return new UrlPattern(source);
    }

    private static List<PatternToken> withoutTrailingSlash(List<PatternToken> tokens) {
        List<PatternToken> rest = new ArrayList<>(tokens);
        int last = rest.size() - 1;
        if (last >= 0 && rest.get(last) instanceof Literal end && end.text().endsWith("/")) {
            rest.set(last, new Literal(end.text().substring(0, end.text().length() - 1)));
        }
        return List.copyOf(rest);
    }

    /** The names of the groups, in order. */
    public List<String> names() {
        return names;
    }

    /** How many characters every path that it matches has in common. */
    public int fixedLength() {
        return fixedLength;
    }

    private static int fixedLength(PatternToken token) {
        if (token instanceof Group group) {
            return group.optional() && !group.keepsPrefix() ? 0 : group.prefix().length();
        }
        return ((Literal) token).text().length();
    }

    /** The names of the groups without which no URL can be written. */
    public List<String> requiredNames() {
        return segments.stream()
                .flatMap(segment -> segment.groups().stream())
                .filter(group -> !group.optional())
                .map(Group::name)
                .toList();
    }

    /** Matches the whole of an undecoded path. Returns null if it does not fit, or a value cannot be decoded. */
    public @Nullable PathMatch match(String path) {
        @Nullable String[] raw = matcher.groups(path);
        if (raw == null) {
            return null;
        }
        @Nullable String[] decoded = new String[raw.length];
        for (int index = 0; index < raw.length; index++) {
            String text = raw[index];
            if (text != null) {
                decoded[index] = PercentEncoding.decode(text);
                if (decoded[index] == null) {
                    return null;
                }
            }
        }
        return new PathMatch(this, raw, decoded);
    }

    /** The values in a URL's query and path, or null if it does not match. */
    public @Nullable Map<String, @Nullable Object> read(String url, UrlFormat format) {
        Url parts = Url.of(url);
        PathMatch match = match(parts.path());
        return match == null ? null : match.values(parts.query(), format);
    }

    /**
     * Writes the values that groups name into the path, and the others into the query.
     *
     * @throws IllegalArgumentException if a required value is missing, or a value does not fit its group
     */
    public String write(Map<String, ? extends @Nullable Object> values, UrlFormat format) {
        try {
            Map<String, @Nullable Object> rest = new LinkedHashMap<>(values);
            names.forEach(rest::remove);
            String query = rest.isEmpty() ? "" : format.writeQuery(rest);
            return writer.write(values, format) + (query.isEmpty() ? "" : "?" + query);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("Cannot write a URL for " + source + ": " + e.getMessage() + ".", e);
        }
    }

    boolean endsInSlash() {
        return source.endsWith("/");
    }

    List<PatternToken> tokens() {
        return tokens;
    }

    List<PatternSegment> segments() {
        return segments;
    }

    private static int compare(UrlPattern a, UrlPattern b) {
        for (int index = 0; index < Math.max(a.segments.size(), b.segments.size()); index++) {
            int order = index >= a.segments.size()
                    ? compareEndWith(b.segments.get(index))
                    : index >= b.segments.size()
                            ? -compareEndWith(a.segments.get(index))
                            : PatternSegment.SPECIFIC_FIRST.compare(a.segments.get(index), b.segments.get(index));
            if (order != 0) {
                return order;
            }
        }
        return a.source.compareTo(b.source);
    }

    /** {@code /a} comes before {@code /a/:b?}, but {@code /:path+} after {@code /:path+/edit}. */
    private static int compareEndWith(PatternSegment next) {
        return next.rank().compareTo(PatternSegment.Kind.OPTIONAL) < 0 ? 1 : -1;
    }

    /** The pattern as it was written. */
    @Override
    public String toString() {
        return source;
    }
}
