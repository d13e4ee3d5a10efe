package io.quarkiverse.cerebral.runtime.url;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A group's regex, and what can be told about the texts it accepts. Groups hold no parentheses, so a regex is a choice
 * between runs of repeated character classes, which is simple enough to order, index and compare routes by.
 */
final class GroupRegex {

    /** Between {@code min} and {@code max} characters out of a set. */
    record Run(BitSet characters, int min, int max) {}

    static final int UNBOUNDED = 1 << 20;

    /** What a browser sends in a path: visible ASCII without the two characters that end it. */
    static final String PATH_CHARACTERS = pathCharacters();

    static final GroupRegex SEGMENT = builtIn("[^/]+?", "/", 1);
    static final GroupRegex EXTENSION = builtIn("[^/.]+?", "/.", 1);
    static final GroupRegex ANYTHING = builtIn(".*", "", 0);

    private static final int MAX_CACHED = 256;
    private static final Map<String, GroupRegex> CACHE = new ConcurrentHashMap<>();

    private final String source;
    private final List<String> words;
    private final @Nullable List<List<Run>> choices;

    /** Whether no choice has two runs of varying length, so that a text's length says where each run lies. */
    private final boolean rigid;

    private volatile @Nullable Pattern compiled;

    private GroupRegex(String source, List<String> words, @Nullable List<List<Run>> choices) {
        this.source = source;
        this.words = words;
        this.choices = choices;
        this.rigid = choices != null
                && choices.stream()
                        .allMatch(runs ->
                                runs.stream().filter(run -> run.min < run.max).count() <= 1);
    }

    /** Applications use a few regexes in many routes, and routes may be added for each request. */
    static GroupRegex custom(String regex) {
        GroupRegex known = CACHE.get(regex);
        if (known == null) {
            Pattern.compile(regex);
            known = new GroupRegex("(?i:" + regex + ")", List.of(regex.split("\\|", -1)), Analysis.choices(regex));
            if (CACHE.size() < MAX_CACHED) {
                CACHE.put(regex, known);
            }
        }
        return known;
    }

    String source() {
        return source;
    }

    /** A custom regex as its pattern spells it. */
    String written() {
        return String.join("|", words);
    }

    /** Null for a regex that uses more than classes, quantifiers and bars. */
    @Nullable
    List<List<Run>> choices() {
        return choices;
    }

    /** Whether the regex matches the whole text. */
    boolean accepts(String text) {
        if (this == SEGMENT) {
            return !text.isEmpty() && text.indexOf('/') < 0;
        }
        if (choices != null && rigid && isOfPathCharacters(text)) {
            for (List<Run> runs : choices) {
                if (fits(runs, text)) {
                    return true;
                }
            }
            return false;
        }
        Pattern pattern = compiled;
        if (pattern == null) {
            pattern = Pattern.compile(source, Pattern.DOTALL);
            compiled = pattern;
        }
        return pattern.matches(text);
    }

    private static boolean isOfPathCharacters(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (!isPathCharacter(text.charAt(at))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isPathCharacter(char c) {
        return c >= '!' && c <= '~' && c != '?' && c != '#';
    }

    private static boolean fits(List<Run> runs, String text) {
        int spare = text.length();
        for (Run run : runs) {
            spare -= run.min;
        }
        int at = 0;
        for (int index = 0; index < runs.size() && spare >= 0; index++) {
            Run run = runs.get(index);
            int more = run.max == UNBOUNDED ? spare : Math.min(spare, run.max - run.min);
            spare -= more;
            for (int end = at + run.min + more; at < end; at++) {
                if (!run.characters.get(text.charAt(at))) {
                    return false;
                }
            }
        }
        return spare == 0;
    }

    /** {@code ADMIN} as {@code (admin|staff)} spells it; any other text as it is. */
    String spelling(String text) {
        return words.stream().filter(text::equalsIgnoreCase).findFirst().orElse(text);
    }

    boolean takesSlash() {
        return alphabet().get('/');
    }

    /** Smaller for a regex that takes fewer kinds of character, then for one that takes shorter texts. */
    long breadth() {
        long longest = choices == null ? UNBOUNDED : 0;
        for (List<Run> runs : choices == null ? List.<List<Run>>of() : choices) {
            longest = Math.max(longest, runs.stream().mapToLong(Run::max).sum());
        }
        return ((long) alphabet().cardinality() << 32) + Math.min(longest, UNBOUNDED);
    }

    private BitSet alphabet() {
        if (choices == null) {
            return allBut("");
        }
        BitSet all = new BitSet();
        choices.forEach(runs -> runs.forEach(run -> all.or(run.characters())));
        return all;
    }

    private static GroupRegex builtIn(String source, String excluded, int min) {
        return new GroupRegex(source, List.of(), List.of(List.of(new Run(allBut(excluded), min, UNBOUNDED))));
    }

    private static BitSet allBut(String excluded) {
        BitSet all = new BitSet();
        PATH_CHARACTERS.chars().filter(c -> excluded.indexOf(c) < 0).forEach(all::set);
        return all;
    }

    private static String pathCharacters() {
        StringBuilder all = new StringBuilder();
        for (char c = '!'; c <= '~'; c++) {
            if (isPathCharacter(c)) {
                all.append(c);
            }
        }
        return all.toString();
    }

    /** A class of its own, so that an application without custom groups never loads the regex engine. */
    private static final class Analysis {
        private static final Pattern RUN =
                Pattern.compile("(\\[\\^?(?:\\\\.|[^\\]\\[\\\\])+\\]|\\\\[dDwWsS]|\\\\[^0-9A-Za-z]"
                        + "|[^\\\\\\[\\]{}^$|*+?])(?:([*+?])\\??|\\{(\\d+)(,)?(\\d*)\\}\\??)?");

        static @Nullable List<List<Run>> choices(String regex) {
            List<List<Run>> choices = new ArrayList<>(List.of(new ArrayList<>()));
            int at = 0;
            while (at < regex.length()) {
                if (regex.charAt(at) == '|') {
                    choices.add(new ArrayList<>());
                    at++;
                    continue;
                }
                Matcher found = RUN.matcher(regex.substring(at));
                if (!found.lookingAt()) {
                    return null;
                }
                choices.get(choices.size() - 1).add(run(found));
                at += found.end();
            }
            return choices;
        }

        private static Run run(Matcher found) {
            Pattern one = Pattern.compile(found.group(1), Pattern.CASE_INSENSITIVE);
            BitSet characters = new BitSet();
            PATH_CHARACTERS
                    .chars()
                    .filter(c -> one.matches(Character.toString(c)))
                    .forEach(characters::set);
            String sign = found.group(2);
            if (sign != null) {
                return new Run(characters, sign.equals("+") ? 1 : 0, sign.equals("?") ? 1 : UNBOUNDED);
            }
            int min = found.group(3) == null ? 1 : Integer.parseInt(found.group(3));
            if (found.group(4) == null) {
                return new Run(characters, min, min);
            }
            return new Run(characters, min, found.group(5).isEmpty() ? UNBOUNDED : Integer.parseInt(found.group(5)));
        }
    }
}
