package io.quarkiverse.cerebral.runtime.url;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads one URLON query in a single pass. Text is decoded after it is split, so an encoded delimiter is text. */
final class UrlonReader {

    private final String query;
    private final int maxDepth;
    private int at;
    private boolean valid = true;

    private UrlonReader(String query, int maxDepth) {
        this.query = query;
        this.maxDepth = maxDepth;
    }

    /** Returns null if the query is not valid URLON. */
    static @Nullable Map<String, @Nullable Object> read(String query, int maxDepth) {
        UrlonReader reader = new UrlonReader(query, maxDepth);
        Map<String, @Nullable Object> values = reader.object(1);
        return reader.valid && reader.at >= query.length() ? values : null;
    }

    private Map<String, @Nullable Object> object(int depth) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        for (boolean more = !closes(); more; more = continues()) {
            members.put(text("=:@$&"), value(depth));
        }
        return members;
    }

    private List<@Nullable Object> list(int depth) {
        List<@Nullable Object> elements = new ArrayList<>();
        for (boolean more = !closes(); more; more = continues()) {
            elements.add(value(depth));
        }
        return elements;
    }

    private boolean closes() {
        if (at < query.length() && query.charAt(at) != ';') {
            return false;
        }
        at++;
        return true;
    }

    private boolean continues() {
        if (!valid || closes()) {
            return false;
        }
        valid = query.charAt(at++) == '&';
        return valid;
    }

    private @Nullable Object value(int depth) {
        if (at >= query.length() || depth > maxDepth) {
            return invalid();
        }
        return switch (query.charAt(at++)) {
            case '=' -> text("&;");
            case ':' -> literal();
            case '@' -> list(depth + 1);
            case '$' -> object(depth + 1);
            default -> invalid();
        };
    }

    private @Nullable Object literal() {
        String text = text("&;");
        return ScalarText.isLiteral(text) ? ScalarText.literal(text) : invalid();
    }

    private String text(String stops) {
        StringBuilder raw = new StringBuilder();
        while (at < query.length() && stops.indexOf(query.charAt(at)) < 0) {
            char c = query.charAt(at++);
            if (c == '/') {
                // A final lone slash escaped a semicolon that was dropped with the closing ones.
                c = at < query.length() ? query.charAt(at++) : ';';
            }
            raw.append(c);
        }
        String text = PercentEncoding.decode(raw.toString());
        return text != null ? text : invalid();
    }

    private String invalid() {
        valid = false;
        return "";
    }
}
