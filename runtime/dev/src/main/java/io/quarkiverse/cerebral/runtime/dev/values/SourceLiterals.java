package io.quarkiverse.cerebral.runtime.dev.values;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.Values;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes values as readable JSON and texts as Java literals, for the editor and for copied tests. */
public final class SourceLiterals {

    private static final int LINE = 90;

    /** A class file holds no constant of more than 65,535 bytes, and a character takes up to three. */
    private static final int CONSTANT = 20_000;

    private SourceLiterals() {}

    /** What fits a line stays on one. */
    public static String json(@Nullable Object value) {
        return json(value, "");
    }

    private static String json(@Nullable Object value, String indent) {
        if (TreeChildren.keys(value).isEmpty()) {
            return Json.write(value);
        }
        boolean named = value instanceof Dict;
        List<String> parts = TreeChildren.keys(value).stream()
                .map(key -> (named ? Json.write(key) + ": " : "") + json(Values.child(value, key), indent + "  "))
                .toList();
        String line = String.join(", ", parts);
        boolean fits = indent.length() + line.length() <= LINE && !line.contains("\n");
        String inside = fits ? line : "\n  " + indent + String.join(",\n  " + indent, parts) + "\n" + indent;
        return named ? "{" + inside + "}" : "[" + inside + "]";
    }

    public static String string(String text) {
        return "\"" + escape(text).replace("\"", "\\\"").replace("\n", "\\n") + "\"";
    }

    /** An expression for a JSON text: a text block, or several joined at run time when one would be too long. */
    public static String block(String json, String indent) {
        if (json.length() > CONSTANT) {
            StringJoiner parts = new StringJoiner(",\n" + indent, "String.join(\"\",\n" + indent, ")");
            for (int at = 0; at < json.length(); at += CONSTANT) {
                parts.add(string(json.substring(at, Math.min(json.length(), at + CONSTANT))));
            }
            return parts.toString();
        }
        String body = escape(json).replace("\"\"\"", "\"\"\\\"").replace("\n", "\n" + indent);
        return "\"\"\"\n" + indent + body + "\n" + indent + "\"\"\"";
    }

    /** For a comment, which a line break or a Unicode escape would end. */
    public static String remark(String text) {
        return text.replaceAll("[\\p{Cntrl}\\\\]", "?");
    }

    private static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        text.codePoints().forEach(point -> {
            if (point == '\\') {
                escaped.append("\\\\");
            } else if (point != '\n' && Character.isISOControl(point)) {
                escaped.append(String.format(Locale.ROOT, "\\%03o", point));
            } else if (Character.getType(point) == Character.SURROGATE) {
                escaped.append(String.format(Locale.ROOT, "\\u%04x", point));
            } else {
                escaped.appendCodePoint(point);
            }
        });
        return escaped.toString();
    }
}
