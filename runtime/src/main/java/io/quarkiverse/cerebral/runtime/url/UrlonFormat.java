package io.quarkiverse.cerebral.runtime.url;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** URLON as url-mapper 2 writes it, which keeps JSON's types. */
record UrlonFormat(int maxDepth) implements UrlFormat {

    @Override
    public boolean keepsTypes() {
        return true;
    }

    @Override
    public Map<String, @Nullable Object> readQuery(String query) {
        Map<String, @Nullable Object> values = UrlonReader.read(query, maxDepth);
        return values != null ? values : new PlainFormat(maxDepth).readQuery(query);
    }

    @Override
    public String writeQuery(Map<String, ? extends @Nullable Object> values) {
        StringBuilder out = new StringBuilder();
        writeMembers(values, 1, out);
        int end = out.length();
        while (end > 0 && out.charAt(end - 1) == ';') {
            end--;
        }
        return out.substring(0, end);
    }

    private void writeMembers(Map<?, ?> members, int depth, StringBuilder out) {
        String separator = "";
        for (Map.Entry<?, ?> member : members.entrySet()) {
            String name = String.valueOf(member.getKey());
            // At the start of a name, a semicolon would close the object.
            out.append(separator).append(name.startsWith(";") ? "/" : "").append(escape(name, "=:@$&/"));
            write(member.getValue(), depth, out);
            separator = "&";
        }
    }

    private void write(@Nullable Object value, int depth, StringBuilder out) {
        if (depth > maxDepth) {
            throw new IllegalArgumentException("the values are nested more than " + maxDepth + " levels deep");
        }
        if (value instanceof String text) {
            out.append('=').append(escape(text, "&;/"));
        } else if (value instanceof Map<?, ?> map) {
            writeMembers(map, depth + 1, out.append('$'));
            out.append(';');
        } else if (value instanceof List<?> list) {
            out.append('@');
            String separator = "";
            for (Object element : list) {
                write(element, depth + 1, out.append(separator));
                separator = "&";
            }
            out.append(';');
        } else {
            out.append(':').append(ScalarText.text(value));
        }
    }

    private static String escape(String text, String special) {
        StringBuilder out = new StringBuilder();
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            out.append(special.indexOf(c) >= 0 ? "/" : "").append(c);
        }
        return PercentEncoding.URLON.encode(out.toString());
    }

    @Override
    public @Nullable Object readPathValue(String decoded) {
        if (!looksLiteral(decoded)) {
            return decoded;
        }
        String rest = decoded.substring(1);
        return rest.startsWith(":") ? rest : ScalarText.literal(rest);
    }

    @Override
    public String writePathValue(@Nullable Object value, PercentEncoding encoding) {
        if (!(value instanceof String text)) {
            return ":" + ScalarText.text(value);
        }
        // One more colon tells the string ":42" from the number. Encoding it would not: Cerebral decodes first.
        return (looksLiteral(text) ? ":" : "") + encoding.encode(text);
    }

    private static boolean looksLiteral(String text) {
        int colons = 0;
        while (colons < text.length() && text.charAt(colons) == ':') {
            colons++;
        }
        return colons > 0 && ScalarText.isLiteral(text.substring(colons));
    }
}
