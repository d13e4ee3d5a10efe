package io.quarkiverse.cerebral.runtime.tree.spec;

import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec.Kind;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec.Part;
import java.util.ArrayList;
import java.util.List;

/** Reads {@code users.{props.id}.name}: dots part the segments of a path, braces nest a tag, a backslash escapes. */
final class TemplateParser {

    private static final String ESCAPABLE = "{}.\\";
    private static final int MAX_NESTING = 32;

    private final Kind kind;
    private final String template;
    private final List<Part[]> segments = new ArrayList<>();
    private final List<Part> parts = new ArrayList<>();
    private final StringBuilder literal = new StringBuilder();

    TemplateParser(Kind kind, String template) {
        this.kind = kind;
        this.template = template;
    }

    Part[][] parse() {
        if (template.isEmpty() && kind != Kind.STRING) {
            return new Part[0][];
        }
        int at = 0;
        while (at < template.length()) {
            char c = template.charAt(at);
            if (isEscape(at)) {
                literal.append(template.charAt(++at));
            } else if (c == '{') {
                int end = closing(at);
                endLiteral();
                parts.add(nested(template.substring(at + 1, end)));
                at = end;
            } else if (c == '}') {
                throw mistake("a } closes nothing. For the character itself, write \\}");
            } else if (c == '.' && kind != Kind.STRING) {
                endSegment();
            } else {
                literal.append(c);
            }
            at++;
        }
        endSegment();
        return segments.toArray(new Part[0][]);
    }

    private boolean isEscape(int at) {
        return template.charAt(at) == '\\'
                && at + 1 < template.length()
                && ESCAPABLE.indexOf(template.charAt(at + 1)) >= 0;
    }

    private int closing(int open) {
        int depth = 0;
        for (int at = open; at < template.length(); at += isEscape(at) ? 2 : 1) {
            char c = template.charAt(at);
            if (c == '{' && ++depth > MAX_NESTING) {
                throw mistake("tags nest deeper than " + MAX_NESTING + " levels");
            }
            if (c == '}' && --depth == 0) {
                return at;
            }
        }
        throw mistake("a { is never closed. For the character itself, write \\{");
    }

    private Part nested(String inside) {
        boolean raw = inside.startsWith("+");
        String tag = raw ? inside.substring(1) : inside;
        for (Kind candidate : List.of(Kind.STATE, Kind.MODULE_STATE, Kind.PROPS)) {
            if (tag.startsWith(candidate.label + ".") && tag.length() > candidate.label.length() + 1) {
                return new Part("", TagSpec.parse(candidate, tag.substring(candidate.label.length() + 1)), raw);
            }
        }
        throw mistake("{" + inside + "} must be a path that starts with state., moduleState. or props."
                + " For a brace itself, write \\{");
    }

    private void endLiteral() {
        if (!literal.isEmpty()) {
            // Interned, as the keys of records are, so that lookups mostly compare references.
            parts.add(new Part(literal.toString().intern(), null, false));
            literal.setLength(0);
        }
    }

    private void endSegment() {
        endLiteral();
        if (parts.isEmpty() && kind != Kind.STRING) {
            throw mistake("a segment is empty");
        }
        segments.add(parts.toArray(new Part[0]));
        parts.clear();
    }

    private IllegalArgumentException mistake(String problem) {
        return new IllegalArgumentException(kind.label + "(\"" + template + "\"): " + problem + ".");
    }
}
