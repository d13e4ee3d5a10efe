package io.quarkiverse.cerebral.runtime.url;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class UrlPropertiesTest {

    private static final UrlFormat PLAIN = UrlFormat.plain(8);
    private static final UrlFormat URLON = UrlFormat.urlon(8);
    private static final UrlPattern PAGE = UrlPattern.compile("/p");

    @Property(seed = "1", tries = 500)
    void urlonReadsBackEveryValue(@ForAll("json") Map<String, Object> values) {
        String url = PAGE.write(values, URLON);

        assertThat(PAGE.read(url, URLON)).isEqualTo(values);
        assertThat(URI.create(url).getRawPath()).isEqualTo("/p");
    }

    @Property(seed = "2", tries = 500)
    void plainReadsBackTextsBooleansAndTheirContainers(@ForAll("formLike") Map<String, Object> values) {
        String url = PAGE.write(values, PLAIN);

        assertThat(PAGE.read(url, PLAIN)).isEqualTo(values);
        assertThat(URI.create(url).getRawPath()).isEqualTo("/p");
    }

    @Property(seed = "3", tries = 500)
    void aPathValueReadsBackAndStaysOnTheSite(@ForAll("text") String text, @ForAll boolean urlon) {
        Assume.that(!List.of("", ".", "..").contains(text));
        UrlFormat format = urlon ? URLON : PLAIN;
        for (String source : List.of("/:0", "/a/:0/b", "/:0+", "/*", "/(.*)", "/:0?", "/x-:0-y")) {
            UrlPattern pattern = UrlPattern.compile(source);

            String url = pattern.write(Map.of("0", text), format);

            assertThat(pattern.read(url, format)).as(url).isEqualTo(Map.of("0", text));
            assertThat(URI.create("http://app.test/").resolve(url).normalize()).hasToString("http://app.test" + url);
        }
    }

    @Property(seed = "4", tries = 1000)
    void anyQueryIsReadIntoNoMoreThanItHolds(@ForAll("noise") String query) {
        assertThat(size(PLAIN.readQuery(query), 0)).isLessThanOrEqualTo(3 * query.length() + 1);
        assertThat(size(URLON.readQuery(query), 0)).isLessThanOrEqualTo(3 * query.length() + 1);
    }

    @Property(seed = "5", tries = 2000)
    void anyPatternCompilesOrIsExplained(@ForAll("noise") String source, @ForAll("noise") String url) {
        UrlPattern pattern;
        try {
            pattern = UrlPattern.compile(source);
        } catch (IllegalArgumentException e) {
            assertThat(e).hasMessageStartingWith("Bad pattern");
            return;
        }
        assertThat(new PatternIndex(List.of(pattern)).find(url) == null).isEqualTo(pattern.match(url) == null);
    }

    @Property(seed = "6", tries = 300)
    void theIndexFindsWhatTryingEachPatternFinds(
            @ForAll("patterns") List<UrlPattern> patterns, @ForAll("paths") List<String> paths) {
        PatternIndex index = new PatternIndex(patterns);
        for (String path : paths) {
            PatternIndex.Hit hit = index.find(path);

            assertThat(hit == null ? -1 : hit.position()).as(path).isEqualTo(first(patterns, path));
        }
    }

    @Property(seed = "7", tries = 300)
    void theShortcutAgreesWithTheRegex(
            @ForAll("patterns") List<UrlPattern> patterns, @ForAll("paths") List<String> paths) {
        for (UrlPattern pattern : patterns) {
            PathMatcher chosen = PathMatcher.of(pattern.tokens(), pattern.segments());
            PathMatcher regex = new PathMatcher.ByRegex(PathMatcher.ByRegex.compile(pattern.tokens()));
            paths.forEach(path -> assertThat(chosen.groups(path)).as(path).isEqualTo(regex.groups(path)));
        }
    }

    @Property(seed = "10", tries = 300)
    void aSegmentsRegexMatchesAsItDoesInTheWholePattern(
            @ForAll("regex") String regex, @ForAll("texts") List<String> texts, @ForAll boolean framed) {
        UrlPattern pattern = UrlPattern.compile(framed ? "/k:v(" + regex + ")-b" : "/:v(" + regex + ")");
        PathMatcher chosen = PathMatcher.of(pattern.tokens(), pattern.segments());
        PathMatcher whole = new PathMatcher.ByRegex(PathMatcher.ByRegex.compile(pattern.tokens()));
        for (String text : texts) {
            for (String path : List.of("/" + text, "/K" + text + "-B/", "/\u212A" + text + "-b")) {
                assertThat(chosen.groups(path)).as(path).isEqualTo(whole.groups(path));
            }
        }
    }

    @Provide
    Arbitrary<String> regex() {
        return joined(3, "a b? k* \\d+ \\d{2} \\w{1,2} [a-]+? [^/]* [^/a] é \\. |".split(" ", -1))
                .filter(regex -> !regex.isEmpty());
    }

    @Provide
    Arbitrary<List<String>> texts() {
        return joined(3, "a", "B", "k", "\u212A", "1", "12", "-", ".", "é", " ", "/")
                .list()
                .ofSize(40);
    }

    @Property(seed = "8", tries = 100)
    void aPatternThatSomePathReachesIsNotShadowed(
            @ForAll("patterns") List<UrlPattern> patterns, @ForAll("paths") List<String> paths) {
        paths.stream()
                .mapToInt(path -> first(patterns, path))
                .filter(position -> position >= 0)
                .distinct()
                .forEach(position -> assertThat(
                                PatternShadowing.hiding(patterns.get(position), patterns.subList(0, position)))
                        .isEmpty());
    }

    @Property(seed = "9", tries = 200)
    void theOrderDoesNotDependOnTheInput(@ForAll("patterns") List<UrlPattern> patterns) {
        List<UrlPattern> reversed = new ArrayList<>(patterns);
        Collections.reverse(reversed);

        assertThat(reversed.stream().sorted(UrlPattern.SPECIFIC_FIRST).toList())
                .hasToString(patterns.stream()
                        .sorted(UrlPattern.SPECIFIC_FIRST)
                        .toList()
                        .toString());
    }

    private static int first(List<UrlPattern> patterns, String path) {
        return IntStream.range(0, patterns.size())
                .filter(position -> patterns.get(position).match(path) != null)
                .findFirst()
                .orElse(-1);
    }

    private static int size(Object value, int depth) {
        assertThat(depth).isLessThanOrEqualTo(9);
        if (value instanceof Map<?, ?> map) {
            return 1
                    + map.values().stream()
                            .mapToInt(member -> size(member, depth + 1))
                            .sum();
        }
        if (value instanceof List<?> list) {
            return 1
                    + list.stream()
                            .mapToInt(element -> size(element, depth + 1))
                            .sum();
        }
        return value instanceof String text ? 1 + text.length() : 1;
    }

    private static Arbitrary<String> joined(int most, String... pieces) {
        return Arbitraries.of(pieces).list().ofMaxSize(most).map(list -> String.join("", list));
    }

    @Provide
    Arbitrary<String> text() {
        return joined(5, "a Z 4 : @ $ & = ; / // . .. % %2F + # ? [ ] ' \\ å 🎸 \n \u2028 null :1 -".split(" ", -1))
                .map(text -> text.replace('Z', ' '));
    }

    @Provide
    Arbitrary<String> noise() {
        return joined(
                14,
                "a b 0 9 : :a @ $ & = ; / . % %C3 %A9 %5B + * ? # [ ] [] [999999999] ( ) (a|b) \\ { } ^ | é \uD83C e999"
                        .split(" ", -1));
    }

    @Provide
    Arbitrary<Map<String, Object>> json() {
        Arbitrary<Object> scalars = Arbitraries.oneOf(
                text(),
                Arbitraries.of(true, false),
                Arbitraries.integers(),
                Arbitraries.longs().greaterOrEqual(1L << 40),
                Arbitraries.of("0.50", "-1e-7", "1.5e+300").map(BigDecimal::new));
        return nested(text(), scalars.injectNull(0.1), 0);
    }

    @Provide
    Arbitrary<Map<String, Object>> formLike() {
        Arbitrary<String> keys = text().map(text -> "k" + text.replaceAll("[\\[\\]]", ""));
        return nested(keys, Arbitraries.oneOf(text(), Arbitraries.of(true, false)), 1);
    }

    private static Arbitrary<Map<String, Object>> nested(Arbitrary<String> keys, Arbitrary<Object> scalars, int least) {
        Arbitrary<Object> values = scalars;
        for (int depth = 0; depth < 3; depth++) {
            values = Arbitraries.oneOf(
                    scalars,
                    values.list().ofMinSize(least).ofMaxSize(3),
                    Arbitraries.maps(keys, values).ofMinSize(least).ofMaxSize(3));
        }
        return Arbitraries.maps(keys, values).ofMaxSize(3);
    }

    @Provide
    Arbitrary<List<UrlPattern>> patterns() {
        return Arbitraries.of("/a /b /é / /:N /:N? /:N+ /:N* /* /:N(\\d+) /:N(a|b/a) /a-:N /:N-b .:N .:N? /:N?a"
                        .split(" ", -1))
                .list()
                .ofMinSize(1)
                .ofMaxSize(3)
                .map(pieces -> {
                    StringBuilder source = new StringBuilder();
                    pieces.forEach(piece -> source.append(piece.replace("N", "n" + source.length())));
                    return UrlPattern.compile(source.toString());
                })
                .list()
                .ofMaxSize(8);
    }

    @Provide
    Arbitrary<List<String>> paths() {
        return joined(4, "/a", "/A", "/b", "/", "/1", "-b", "-", ".a", "a", "/é", "/%c3%a9")
                .list()
                .ofSize(40);
    }
}
