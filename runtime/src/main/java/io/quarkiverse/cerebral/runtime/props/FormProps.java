package io.quarkiverse.cerebral.runtime.props;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.cerebral.runtime.url.PercentEncoding;
import io.quarkiverse.cerebral.runtime.url.UrlFormat;
import java.net.URLDecoder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers a form's fields, and nests them as a plain query's are: {@code line[name]}, {@code tags[]}, repeated names. */
public final class FormProps {

    private final PropsLimits limits;
    private final List<Map.Entry<String, Object>> fields = new ArrayList<>();
    private int values;

    public FormProps(PropsLimits limits) {
        this.limits = limits;
    }

    /**
     * Reads a body of the type {@code application/x-www-form-urlencoded}.
     *
     * @param charset the charset that the client declared, if any
     * @throws InvalidPropsException if it is past a limit or not in that charset
     */
    public static Map<String, @Nullable Object> parse(byte[] body, @Nullable String charset, PropsLimits limits) {
        limits.checkSize(body.length);
        Charset declared = BodyText.charset(charset);
        boolean recoded = BodyText.showsItsCharset(body);
        byte[] narrow = recoded ? BodyText.decode(body, null).getBytes(UTF_8) : body;
        Charset escapes = recoded || declared == null ? UTF_8 : declared;
        // One char for each byte. A form has no raw line break, so one at the end is that of a file.
        String text = new String(narrow, ISO_8859_1).replaceFirst("\r?\n\\z", "");
        if (text.startsWith("{\"") || text.startsWith("{ ") || text.startsWith("{\n") || text.startsWith("{\r")) {
            throw InvalidPropsException.unsupported(
                    "The body is sent as a form, but looks like JSON. Set Content-Type: application/json");
        }
        FormProps form = new FormProps(limits);
        for (int start = 0; start < text.length(); ) {
            int end = text.indexOf('&', start);
            String item = text.substring(start, end < 0 ? text.length() : end);
            start += item.length() + 1;
            int sign = item.indexOf('=');
            if (sign >= 0) {
                form.add(decode(item.substring(0, sign), escapes), decode(item.substring(sign + 1), escapes));
            } else if (!item.isEmpty()) {
                form.add(decode(item, escapes), "");
            }
        }
        return form.props();
    }

    /**
     * Adds a field.
     *
     * @param value a text or a file
     * @throws InvalidPropsException if the form is now past a limit
     */
    public FormProps add(String name, Object value) {
        int depth = 1 + (int) name.chars().filter(c -> c == '[').count();
        limits.checkDepth(depth);
        values += depth;
        limits.checkCount(values);
        fields.add(Map.entry(name, value));
        return this;
    }

    /** The fields so far, nested. */
    public Map<String, @Nullable Object> props() {
        return UrlFormat.nest(fields, limits.maxDepth());
    }

    private static String decode(String raw, Charset charset) {
        if (charset.name().startsWith("UTF-16")) {
            // Clients leave ASCII as it is, and write each run of other characters as escaped UTF-16.
            try {
                return URLDecoder.decode(raw, charset);
            } catch (IllegalArgumentException e) {
                throw InvalidPropsException.malformed("The form has a % that is not followed by two hex digits");
            }
        }
        return BodyText.strictly(PercentEncoding.unescape(raw.replace('+', ' ').getBytes(ISO_8859_1)), charset);
    }
}
