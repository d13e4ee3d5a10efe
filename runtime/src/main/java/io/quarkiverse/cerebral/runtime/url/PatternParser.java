package io.quarkiverse.cerebral.runtime.url;

import com.google.re2j.PatternSyntaxException;
import io.quarkiverse.cerebral.runtime.url.PatternToken.Group;
import io.quarkiverse.cerebral.runtime.url.PatternToken.Literal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Splits a pattern into literals and groups, or says what is wrong with it. */
final class PatternParser {

    private final String source;
    private final List<PatternToken> tokens = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private final StringBuilder literal = new StringBuilder();
    private boolean lastWasEscaped;
    private int unnamed;
    private int at;

    private PatternParser(String source) {
        this.source = source;
    }

    static List<PatternToken> parse(String source) {
        PatternParser parser = new PatternParser(source);
        while (parser.at < source.length()) {
            parser.next();
        }
        parser.endLiteral();
        return List.copyOf(parser.tokens);
    }

    private void next() {
        char c = source.charAt(at);
        if (c == '\\') {
            if (++at == source.length()) {
                throw bad("it ends in a backslash, which has nothing to make literal");
            }
            takeLiteral(true);
        } else if (c == '*') {
            at++;
            add(Integer.toString(unnamed++), takePrefix(), GroupRegex.ANYTHING, ' ');
        } else if (c == '(' || (c == ':' && nameEnd(source, at + 1) > at + 1)) {
            group();
        } else if (c == ')') {
            throw bad("a \")\" closes nothing. Write \\) for the character itself");
        } else if (c == '?' || c == '#') {
            throw bad("a pattern has no query or fragment. Query values reach the signal without being named here");
        } else if (c == '{' || c == '}') {
            throw bad("a value is written :name, not {name}. Write \\" + c + " for the character itself");
        } else {
            takeLiteral(false);
        }
    }

    private void takeLiteral(boolean escaped) {
        int codePoint = source.codePointAt(at);
        boolean encodedAlready = PercentEncoding.isEscape(source, at);
        literal.append(encodedAlready ? "%" : PercentEncoding.PATH.encode(Character.toString(codePoint)));
        at += Character.charCount(codePoint);
        lastWasEscaped = escaped;
    }

    private void group() {
        String name = "";
        if (source.charAt(at) == ':') {
            name = source.substring(at + 1, nameEnd(source, at + 1));
            at += name.length() + 1;
        }
        String regex = source.startsWith("(", at) ? regex() : "";
        if (name.isEmpty() && regex.length() > 1 && regex.startsWith(":") && nameEnd(regex, 1) == regex.length()) {
            name = regex.substring(1);
            regex = "";
        }
        char modifier = at < source.length() && "?+*".indexOf(source.charAt(at)) >= 0 ? source.charAt(at++) : ' ';
        String prefix = takePrefix();
        GroupRegex usual = prefix.equals(".") ? GroupRegex.EXTENSION : GroupRegex.SEGMENT;
        add(
                name.isEmpty() ? Integer.toString(unnamed++) : name,
                prefix,
                regex.isEmpty() ? usual : custom(regex),
                modifier);
    }

    private String regex() {
        int start = ++at;
        while (at < source.length() && source.charAt(at) != ')') {
            if (source.charAt(at) == '(') {
                throw bad("a group cannot hold parentheses. Write \\( for the character itself");
            }
            at += source.charAt(at) == '\\' ? 2 : 1;
        }
        if (at >= source.length()) {
            throw bad("a \"(\" is never closed");
        }
        if (at == start) {
            throw bad("a group is empty");
        }
        return source.substring(start, at++);
    }

    private GroupRegex custom(String regex) {
        if (regex.startsWith("^") || (regex.endsWith("$") && !regex.endsWith("\\$"))) {
            throw bad("a group's regex always covers the whole value, so leave out ^ and $");
        }
        if (regex.contains("\\Q")) {
            throw bad("a group's regex cannot quote with \\Q. Put a backslash before each character instead");
        }
        try {
            return GroupRegex.custom(regex);
        } catch (PatternSyntaxException e) {
            throw bad("(" + regex + ") is not an RE2 regex: " + e.getDescription());
        }
    }

    private void add(String name, String prefix, GroupRegex regex, char modifier) {
        if (!names.add(name)) {
            throw bad("two groups are named \"" + name + "\"");
        }
        endLiteral();
        boolean optional = modifier == '?' || modifier == '*';
        boolean repeated = modifier == '+' || modifier == '*';
        boolean keepsPrefix = !optional || (at < source.length() && !source.startsWith(prefix, at));
        boolean splits = regex == GroupRegex.ANYTHING || (repeated && prefix.equals("/"));
        tokens.add(new Group(name, prefix, regex, optional, repeated, keepsPrefix, splits));
    }

    private String takePrefix() {
        int last = literal.length() - 1;
        if (last < 0 || lastWasEscaped || "/.".indexOf(literal.charAt(last)) < 0) {
            return "";
        }
        String prefix = literal.substring(last);
        literal.setLength(last);
        return prefix;
    }

    private void endLiteral() {
        if (!literal.isEmpty()) {
            tokens.add(new Literal(literal.toString()));
            literal.setLength(0);
        }
    }

    private static int nameEnd(String text, int start) {
        int end = start;
        while (end < text.length()
                && text.charAt(end) < 128
                && (Character.isLetterOrDigit(text.charAt(end)) || text.charAt(end) == '_')) {
            end++;
        }
        return end;
    }

    private IllegalArgumentException bad(String reason) {
        return new IllegalArgumentException("Bad pattern \"" + source + "\": " + reason + ".");
    }
}
