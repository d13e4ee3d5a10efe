package io.quarkiverse.cerebral.runtime.url;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class UrlPatternTest {

    static final UrlFormat PLAIN = UrlFormat.plain(8);
    static final UrlFormat URLON = UrlFormat.urlon(8);
    static final List<UrlFormat> FORMATS = List.of(PLAIN, URLON);

    static Map<String, Object> read(UrlFormat format, String pattern, String url) {
        return UrlPattern.compile(pattern).read(url, format);
    }

    static String write(UrlFormat format, String pattern, Map<String, ?> values) {
        return UrlPattern.compile(pattern).write(values, format);
    }

    @Nested
    @ParameterizedClass
    @FieldSource("io.quarkiverse.cerebral.runtime.url.UrlPatternTest#FORMATS")
    class BothFormats {
        final UrlFormat format;

        BothFormats(UrlFormat format) {
            this.format = format;
        }

        @Test
        void aBrokenEscapeDoesNotMatch() {
            assertThat(read(format, "/p/:id", "/p/%E0%A4")).isNull();
            assertThat(read(format, "/p/:id", "/p/100%")).isNull();
        }

        @Test
        void literalsAreMatchedAndWrittenEncoded() {
            assertThat(read(format, "/café", "/caf%C3%A9")).isEmpty();
            assertThat(read(format, "/café", "/café")).isEmpty();
            assertThat(read(format, "/café-:n", "/CAF%c3%a9-1")).containsEntry("n", "1");
            assertThat(write(format, "/café", Map.of())).isEqualTo("/caf%C3%A9");
            assertThat(write(format, "/a%20b", Map.of())).isEqualTo("/a%20b");
        }

        @Test
        void anExtensionStaysInItsSegment() {
            assertThat(read(format, "/:name.:ext", "/a.b/c")).isNull();
        }

        @Test
        void aNameMayStandInParentheses() {
            assertThat(read(format, "/(:artist)-tickets", "/madonna-tickets")).isEqualTo(Map.of("artist", "madonna"));
        }

        @Test
        void aRepeatedGroupIsWrittenWithSlashes() {
            assertThat(write(format, "/f/:path+", Map.of("path", "a/b"))).isEqualTo("/f/a/b");
        }

        @Test
        void aValueCannotNameAnotherSiteOrFolder() {
            assertThat(write(format, "/*", Map.of("0", "/evil.example"))).isEqualTo("/%2Fevil.example");
            assertThat(write(format, "/*", Map.of("0", "\\evil.example"))).isEqualTo("/%5Cevil.example");
            assertThat(write(format, "/f/*", Map.of("0", "a/../b"))).isEqualTo("/f/a%2F..%2Fb");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> write(format, "/:a(x*)/:b", Map.of("a", "", "b", "evil.example")))
                    .withMessageContaining("for another site");
        }

        @Test
        void aDotSegmentIsRefused() {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> write(format, "/p/:id", Map.of("id", "..")))
                    .withMessage("Cannot write a URL for /p/:id: a browser would resolve the dots in \"/p/..\" away.");
        }

        @Test
        void aPathIsNeverEmpty() {
            assertThat(write(format, "/:lang?", Map.of())).isEqualTo("/");
        }

        /** Backtracking would take some 10^10 steps for the first, and never end for the second. */
        @Test
        void matchingDoesNotBacktrack() {
            assertThat(read(format, "/:a-:b-:c", "/" + "-".repeat(4_000) + "/x"))
                    .isNull();
            assertThat(read(format, "/x:a(a+)+b", "/x" + "a".repeat(4_000))).isNull();
        }
    }

    @Test
    void plainWritesNumbersAsTheyAre() {
        assertThat(write(PLAIN, "/orders/:no(\\d+)", Map.of("no", 42))).isEqualTo("/orders/42");
        assertThat(write(PLAIN, "/p", Map.of("n", new BigDecimal("19.90")))).isEqualTo("/p?n=19.90");
        assertThat(read(PLAIN, "/p/:id", "/p/:42")).isEqualTo(Map.of("id", ":42"));
    }

    @Test
    void plainRepeatsNamesAndNestsWithBrackets() {
        assertThat(write(PLAIN, "/p", Map.of("tag", Arrays.asList("a", null, "b"))))
                .isEqualTo("/p?tag=a&tag=b");
        assertThat(write(PLAIN, "/p", Map.of("opts", Map.of("lang", "en")))).isEqualTo("/p?opts%5Blang%5D=en");
        assertThat(read(PLAIN, "/p", "/p?a[b][1]=y&a[b][0]=x&c[]=z"))
                .isEqualTo(Map.of("a", Map.of("b", List.of("x", "y")), "c", List.of("z")));
    }

    @Test
    void plainKeepsAValueAndMembersOfOneName() {
        assertThat(read(PLAIN, "/p", "/p?a=1&a[b]=2")).isEqualTo(Map.of("a", Map.of("0", "1", "b", "2")));
    }

    @Test
    void aHugeIndexOrDeepNestingIsOnlyAKey() {
        String deep = "a" + "[b]".repeat(8);

        assertThat(read(PLAIN, "/p", "/p?a[999999999]=x")).isEqualTo(Map.of("a", Map.of("999999999", "x")));
        assertThat(read(PLAIN, "/p", "/p?" + deep + "=x")).isEqualTo(Map.of(deep, "x"));
        assertThat(read(URLON, "/p", "/p?a" + "@".repeat(100_000))).hasSize(1).containsValue("");
        assertThat(read(URLON, "/p", "/p?a:1e999999999")).isEqualTo(Map.of("a:1e999999999", ""));
    }

    @Test
    void urlonEncodesAHash() {
        assertThat(write(URLON, "/p", Map.of("a", "x#y"))).isEqualTo("/p?a=x%23y");
        assertThat(read(URLON, "/p", "/p?a=x%23y")).isEqualTo(Map.of("a", "x#y"));
    }

    @Test
    void whatIsNotUrlonIsReadAsPlain() {
        assertThat(read(URLON, "/p", "/p?flag&a=1&")).isEqualTo(Map.of("flag", "", "a", "1"));
        assertThat(read(URLON, "/p", "/p?flag&a=1")).isEqualTo(Map.of("flag", "", "a", "1"));
        assertThat(read(URLON, "/p/:id", "/p/:abc")).isEqualTo(Map.of("id", ":abc"));
    }

    @Test
    void urlonTellsAStringFromTheLiteralItResembles() {
        assertThat(write(URLON, "/p/:id", Map.of("id", ":42"))).isEqualTo("/p/::42");
        assertThat(read(URLON, "/p/:id", "/p/::42")).isEqualTo(Map.of("id", ":42"));
        assertThat(write(URLON, "/p/:id", Map.of("id", "::42"))).isEqualTo("/p/:::42");
    }

    @Test
    void urlonDecodesAPathValueBeforeItReadsItsType() {
        assertThat(read(URLON, "/at/:value", "/at/%3atrue")).isEqualTo(Map.of("value", true));
        assertThat(read(URLON, "/at/:value", "/at/%3A%2D4%32")).isEqualTo(Map.of("value", -42));
        assertThat(read(URLON, "/at/:value", "/at/%3Aabc")).isEqualTo(Map.of("value", ":abc"));
    }

    @ParameterizedTest
    @CsvSource({
        "/admin/:id, /ADMIN/Ab/, /admin/Ab",
        "/docs/, /DOCS, /docs/",
        "/:area(admin|staff)/x, /Admin/X, /admin/x",
        "/:lang?/help, /HELP, /help",
        "/, /, /"
    })
    void theCanonicalPathSpellsFixedTextAsThePatternDoes(String pattern, String path, String canonical) {
        assertThat(UrlPattern.compile(pattern).match(path).canonicalPath()).isEqualTo(canonical);
    }

    @ParameterizedTest
    @CsvSource({
        "/users/{id}, 'a value is written :name, not {name}'",
        "/find?q=:q, a pattern has no query",
        "/:a/:a, two groups are named \"a\"",
        "/:a(\\d+, is never closed",
        "/a), closes nothing",
        "/:a((x|y)z), cannot hold parentheses",
        "/:a(), a group is empty",
        "/:a([z-a]), is not an RE2 regex: invalid character class range",
        "/:a(^\\d+$), leave out ^ and $",
        "/a\\, ends in a backslash"
    })
    void aBadPatternIsExplained(String pattern, String reason) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> UrlPattern.compile(pattern))
                .withMessageStartingWith("Bad pattern \"" + pattern + "\": ")
                .withMessageContaining(reason);
    }
}
