package io.quarkiverse.cerebral.runtime.url;

import com.google.re2j.Pattern;
import io.quarkiverse.cerebral.runtime.url.PatternToken.Group;
import io.quarkiverse.cerebral.runtime.url.PatternToken.Literal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Fills a pattern's groups with values. */
final class PathWriter {

    private static final int MAX_QUOTED = 60;

    private final List<PatternToken> tokens;
    private final Map<String, Pattern> checks = new HashMap<>();

    PathWriter(List<PatternToken> tokens) {
        this.tokens = tokens;
        for (PatternToken token : tokens) {
            if (token instanceof Group group && group.repeated()) {
                checks.put(group.name(), Pattern.compile(group.capture()));
            }
        }
    }

    String write(Map<String, ? extends @Nullable Object> values, UrlFormat format) {
        StringBuilder path = new StringBuilder();
        for (PatternToken token : tokens) {
            if (token instanceof Literal literal) {
                path.append(literal.text());
            } else if (token instanceof Group group) {
                String text = values.containsKey(group.name()) ? text(group, values.get(group.name()), format) : null;
                if (text != null) {
                    path.append(group.prefix()).append(text);
                } else if (!group.optional()) {
                    throw new IllegalArgumentException("\"" + group.name() + "\" is missing");
                } else if (group.keepsPrefix()) {
                    path.append(group.prefix());
                }
            }
        }
        return checked(path.toString());
    }

    private static String checked(String path) {
        if (Url.hasDotSegment(path)) {
            throw new IllegalArgumentException("a browser would resolve the dots in " + quoted(path) + " away");
        }
        if (path.startsWith("//")) {
            throw new IllegalArgumentException("a browser would take " + quoted(path) + " for another site");
        }
        return path.isEmpty() ? "/" : path;
    }

    private @Nullable String text(Group group, @Nullable Object value, UrlFormat format) {
        if (value instanceof Map || value instanceof List) {
            throw new IllegalArgumentException(
                    "\"" + group.name() + "\" is a list or an object, which no path can hold");
        }
        String joined = format.writePathValue(value, PercentEncoding.SEGMENT);
        if (joined == null) {
            return null;
        }
        if (joined.contains("%2F")) {
            String split = format.writePathValue(value, PercentEncoding.PATH);
            if (split != null && splitsWell(group, split) && (group.splits() || !accepts(group, joined))) {
                return split;
            }
        }
        if (!accepts(group, joined)) {
            throw new IllegalArgumentException(
                    "\"" + group.name() + "\" is " + quoted(joined) + ", which its group does not match");
        }
        return joined;
    }

    /** Browsers and servers tidy doubled slashes and dot segments, so such a value keeps its slashes encoded. */
    private boolean splitsWell(Group group, String text) {
        return !(group.prefix() + text).contains("//") && !Url.hasDotSegment(text) && accepts(group, text);
    }

    private boolean accepts(Group group, String text) {
        Pattern check = checks.get(group.name());
        return check == null ? group.regex().accepts(text) : check.matches(text);
    }

    private static String quoted(String encoded) {
        return "\"" + (encoded.length() > MAX_QUOTED ? encoded.substring(0, MAX_QUOTED) + "..." : encoded) + "\"";
    }
}
