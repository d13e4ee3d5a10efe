package io.quarkiverse.cerebral.runtime.url;

import io.quarkiverse.cerebral.runtime.url.PatternToken.Group;
import io.quarkiverse.cerebral.runtime.url.PatternToken.Literal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A path that matched a pattern, with the text of each group. The router reads its values from this. */
public final class PathMatch {

    private final UrlPattern pattern;
    private final @Nullable String[] raw;
    private final @Nullable String[] decoded;

    PathMatch(UrlPattern pattern, @Nullable String[] raw, @Nullable String[] decoded) {
        this.pattern = pattern;
        this.raw = raw;
        this.decoded = decoded;
    }

    /** A new map of the query's values and then the path's. A group's name is never filled from the query. */
    public Map<String, @Nullable Object> values(@Nullable String query, UrlFormat format) {
        Map<String, @Nullable Object> values = query == null ? new LinkedHashMap<>() : format.readQuery(query);
        for (int index = 0; index < raw.length; index++) {
            String name = pattern.names().get(index);
            String text = decoded[index];
            values.remove(name);
            if (text != null) {
                values.put(name, format.readPathValue(text));
            }
        }
        return values;
    }

    /**
     * The path with its fixed text spelled as in the pattern, and its values as they came. Matching ignores case and a
     * trailing slash, and permissions do not, so they are checked against this spelling as well.
     */
    public String canonicalPath() {
        return canonicalPath(Map.of());
    }

    /** As {@link #canonicalPath()}, with these texts in place of the values of their names. */
    public String canonicalPath(Map<String, String> respelled) {
        StringBuilder path = new StringBuilder();
        int index = 0;
        for (PatternToken token : pattern.tokens()) {
            if (token instanceof Literal literal) {
                path.append(literal.text());
            } else if (token instanceof Group group) {
                String text = respelled.getOrDefault(pattern.names().get(index), raw[index]);
                index++;
                path.append(text != null || group.keepsPrefix() ? group.prefix() : "");
                path.append(text == null ? "" : group.regex().spelling(text));
            }
        }
        return path.isEmpty()
                ? "/"
                : path.append(pattern.endsInSlash() ? "/" : "").toString();
    }
}
