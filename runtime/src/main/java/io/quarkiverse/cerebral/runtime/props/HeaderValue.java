package io.quarkiverse.cerebral.runtime.props;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A header such as Content-Type or Content-Disposition, read as browsers write it: a backslash in quotes is a backslash,
 * unless a quote that does not end the parameter follows it.
 *
 * @param value what stands before the parameters, in lower case
 */
public record HeaderValue(String value, Map<String, String> parameters) {

    /** Never fails. A missing header has an empty value. */
    public static HeaderValue of(@Nullable String header) {
        String text = header == null ? "" : header;
        int at = end(text, 0, ";");
        String value = text.substring(0, at).strip().toLowerCase(Locale.ROOT);
        Map<String, String> parameters = new HashMap<>();
        while (at < text.length()) {
            int sign = end(text, at + 1, "=;");
            String name = text.substring(at + 1, sign).strip().toLowerCase(Locale.ROOT);
            if (text.startsWith("=\"", sign)) {
                int close = closingQuote(text, sign + 2);
                parameters.putIfAbsent(name, text.substring(sign + 2, close).replace("\\\"", "\""));
                at = end(text, close, ";");
            } else {
                at = end(text, sign, ";");
                parameters.putIfAbsent(
                        name, text.substring(Math.min(sign + 1, at), at).strip());
            }
        }
        return new HeaderValue(value, parameters);
    }

    /** The parameter of this lower-case name. */
    public @Nullable String parameter(String name) {
        return parameters.get(name);
    }

    private static int end(String text, int from, String stops) {
        int at = from;
        while (at < text.length() && stops.indexOf(text.charAt(at)) < 0) {
            at++;
        }
        return at;
    }

    private static int closingQuote(String text, int from) {
        int at = end(text, from, "\"");
        while (at + 1 < text.length() && text.charAt(at - 1) == '\\' && text.charAt(at + 1) != ';') {
            at = end(text, at + 1, "\"");
        }
        return at;
    }
}
