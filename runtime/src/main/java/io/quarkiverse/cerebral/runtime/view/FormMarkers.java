package io.quarkiverse.cerebral.runtime.view;

import io.quarkiverse.cerebral.runtime.forms.FormScope;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Prepares a template's forms before Qute parses it. Qute knows nothing of HTML, so each form that runs a signal gets a
 * {@code {cerebral:form(...)}} at its start and its end. Those render nothing, and tell the expressions between them,
 * also in tags and includes, which form they stand in. No line moves.
 */
final class FormMarkers {

    private static final String ATTRIBUTES = "(?:\\{[^}]*+}|[^>{]++)*+>";
    private static final Pattern PLACES = Pattern.compile(
            "\\{\\|.*?\\|}|\\{!.*?!}|(?<form><form(?=[\\s>{])" + ATTRIBUTES + ")|(?<end></form\\s*>)|(?<input><input\\s"
                    + ATTRIBUTES + ")",
            Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
    private static final Pattern END = Pattern.compile("</form\\s*>|\\z", Pattern.CASE_INSENSITIVE);
    private static final Pattern POSTED = Pattern.compile("(?:\\{action:|/cerebral/signals/)([\\w.-]+)");
    private static final Pattern BOUND = Pattern.compile("\\sdata-on-[\\w-]+=[\"']([\\w.-]+)[\"']");
    private static final Pattern PASSWORD = Pattern.compile("\\stype\\s*=\\s*[\"']?password", Pattern.CASE_INSENSITIVE);
    private static final Pattern NAME =
            Pattern.compile("\\sname\\s*=\\s*[\"']?([^\"'\\s>]+)", Pattern.CASE_INSENSITIVE);
    private static final Pattern MAY_BE_PASSWORD = Pattern.compile("(?i)password|\\btype\\s*=\\s*[\"']?\\{");

    /** Stands before a signal that gets only some of the form's fields. */
    private static final String PARTIAL = "~";

    private FormMarkers() {}

    static String addTo(String source) {
        StringBuilder marked = new StringBuilder();
        boolean open = false;
        int copied = 0;
        for (Matcher place = PLACES.matcher(source); place.find(); copied = place.end()) {
            marked.append(source, copied, place.start());
            String text = place.group();
            if (place.group("form") != null) {
                Matcher end = END.matcher(source);
                String signals = signalsOf(
                        text, source.substring(place.end(), end.find(place.end()) ? end.start() : place.end()));
                open |= !signals.isEmpty();
                marked.append(signals.isEmpty() ? text : "<{cerebral:form('" + signals + "')}" + text.substring(1));
            } else if (place.group("end") != null) {
                marked.append(text).append(open ? "{cerebral:form}" : "");
                open = false;
            } else if (place.group("input") != null && mayShowPassword(text)) {
                marked.append("{#" + PasswordGuard.NAME + "}").append(text).append("{/" + PasswordGuard.NAME + "}");
            } else {
                marked.append(text);
            }
        }
        return marked.append(source, copied, source.length()).toString();
    }

    private static boolean mayShowPassword(String input) {
        return input.contains("cerebral:value")
                && MAY_BE_PASSWORD.matcher(input).find();
    }

    static boolean isPassword(String input) {
        return PASSWORD.matcher(input).find();
    }

    /** Empty if the tag itself names no signal, since the form may then post to any. */
    private static String signalsOf(String tag, String content) {
        List<String> own = Stream.concat(found(POSTED, tag), found(BOUND, tag)).toList();
        return own.isEmpty()
                ? ""
                : Stream.of(
                                own.stream(),
                                found(POSTED, content),
                                found(BOUND, content).map(PARTIAL::concat))
                        .flatMap(signals -> signals)
                        .distinct()
                        .collect(Collectors.joining(" "));
    }

    private static Stream<String> found(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1));
    }

    /** Reads the argument of a marker. */
    static FormScope scopeOf(String signals) {
        Set<String> submits = new HashSet<>();
        Set<String> others = new HashSet<>();
        for (String signal : signals.split(" ", -1)) {
            (signal.startsWith(PARTIAL) ? others : submits).add(signal.replace(PARTIAL, ""));
        }
        return new FormScope(submits, others, Map.of());
    }

    /** The names of the password inputs in a template's text. */
    static Stream<String> passwordsIn(String html) {
        return PLACES.matcher(html)
                .results()
                .map(MatchResult::group)
                .filter(FormMarkers::isPassword)
                .flatMap(tag -> found(NAME, tag));
    }
}
