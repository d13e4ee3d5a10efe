package io.quarkiverse.cerebral.runtime.dev.catalogue;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a template's text says about the application, for the map: its controls, and the state that it names.
 *
 * @param reads dotted paths, which may run on into a method's name
 * @param typedReads what it takes from its declared parameters
 */
record TemplateOutline(List<Control> controls, List<String> reads, List<TypedRead> typedReads) {

    /** An element that starts a signal: on an {@code event}, or as a form or link. */
    record Control(String event, String signal, int line) {}

    /** A component or method of a parameter's type. The {@code member} is empty where the parameter is used whole. */
    record TypedRead(String type, String member) {}

    private static final Pattern DECLARATION = Pattern.compile("\\{@([\\w.$]+)\\s+(\\w+)");
    private static final Pattern EXPRESSION = Pattern.compile("\\{[#\\w][^{}]*}");
    private static final Pattern CONTROL =
            Pattern.compile("data-on-([\\w-]+)=[\"']([\\w.-]+)[\"']|\\{(action|link):([\\w.-]+)");
    private static final Pattern READ = Pattern.compile("(?<=[{\\s=(,!])state:([\\w.-]+)");

    /** Reads it anew, since dev mode replaces a template without a restart. */
    static TemplateOutline of(String path) {
        String text;
        try (InputStream in = Thread.currentThread().getContextClassLoader().getResourceAsStream("templates/" + path)) {
            text = in == null ? "" : new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read the template " + path, e);
        }
        List<Control> controls = CONTROL.matcher(text)
                .results()
                .map(found -> new Control(
                        found.group(1) != null ? found.group(1) : found.group(3).equals("link") ? "link" : "form",
                        found.group(found.group(1) != null ? 2 : 4),
                        1
                                + (int) text.chars()
                                        .limit(found.start())
                                        .filter(c -> c == '\n')
                                        .count()))
                .toList();
        return new TemplateOutline(
                controls,
                READ.matcher(text).results().map(found -> found.group(1)).toList(),
                DECLARATION
                        .matcher(text)
                        .results()
                        .flatMap(found -> readsOf(found.group(1), found.group(2), text.substring(found.end())))
                        .toList());
    }

    private static Stream<TypedRead> readsOf(String type, String parameter, String text) {
        Pattern use = Pattern.compile("(?<=[{\\s=(,!])" + parameter + "\\b(?:\\.(\\w+))?");
        return EXPRESSION
                .matcher(text)
                .results()
                .flatMap(expression -> use.matcher(expression.group()).results())
                .map(found -> new TypedRead(type.replace('$', '.'), Objects.requireNonNullElse(found.group(1), "")));
    }
}
