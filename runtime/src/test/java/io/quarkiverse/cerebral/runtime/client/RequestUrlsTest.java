package io.quarkiverse.cerebral.runtime.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.runtime.url.PercentEncoding;
import java.net.URI;
import java.net.URLDecoder;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestUrlsTest {

    private static final String[] PIECES = {
        "/",
        "//",
        "\\",
        "@",
        ":",
        "?",
        "#",
        ".",
        "..",
        "%",
        "%2e",
        "%41",
        "&",
        "=",
        "+",
        " ",
        "\r\n",
        "[",
        "]",
        "{",
        "a",
        "80",
        "http://",
        "other.test",
        "ø",
        "\uD83D\uDE00",
        "\0"
    };

    private static String text(Random random) {
        StringBuilder text = new StringBuilder();
        for (int i = random.nextInt(7); i > 0; i--) {
            text.append(PIECES[random.nextInt(PIECES.length)]);
        }
        return text.toString();
    }

    @Test
    void noTextLeadsAwayFromTheBase() {
        Random random = new Random(1);
        int accepted = 0;
        for (int i = 0; i < 20_000; i++) {
            String base = random.nextBoolean() ? "http://api.test" : "https://api.test:8443/v1/";
            String url = RequestUrls.withQuery(text(random), "");
            URI joined;
            try {
                joined = RequestUrls.join(base, url);
            } catch (IllegalArgumentException refused) {
                assertThat(refused.getMessage()).matches(".*(change the host|has a segment).*");
                continue;
            }
            accepted++;
            assertThat(RequestUrls.sameOrigin(joined, URI.create(base))).as(url).isTrue();
            assertThat(joined.normalize().toString()).startsWith(base).matches("[!-~]+");
        }
        assertThat(accepted).isGreaterThan(10_000);
    }

    @Test
    void whatIsEncodedDecodesToItself() {
        Random random = new Random(2);
        for (int i = 0; i < 5_000; i++) {
            String text = text(random);
            String encoded = PercentEncoding.FORM_FIELD.encode(text);

            assertThat(encoded).matches("[\\w.%-]*");
            assertThat(URLDecoder.decode(encoded, UTF_8)).isEqualTo(text);
        }
    }

    @Test
    void anEncodedUrlIsALegalUriAndEncodingItAgainChangesNothing() {
        Random random = new Random(3);
        for (int i = 0; i < 5_000; i++) {
            String encoded = PercentEncoding.URL.encode("/a" + text(random) + "|");

            assertThat(URI.create(encoded)).hasToString(PercentEncoding.URL.encode(encoded));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "c, http://api.test/a/c",
        "../c d, http://api.test/c%20d",
        "/c#top, http://api.test/c",
        "?y=2, http://api.test/a/b?y=2",
        "#top, http://api.test/a/b?x=1",
        "//other.test, http://other.test/",
        "/b/../x, http://api.test/x",
        "../../../x, http://api.test/x",
        "/b/%2E%2e/x/., http://api.test/x/",
        ".., http://api.test/",
        "c//d, http://api.test/a/c//d",
        "http://other.test/b/../x?to=/../y, http://other.test/x?to=/../y",
        "http:c, http://api.test/a/c",
        "https:other.test/c, https://other.test/c",
        "///other.test/c, http://other.test/c",
        "\\c\\d?e\\f, http://api.test/c/d?e%5Cf",
        "'  /c\td ', http://api.test/cd",
        "/caf\u00c3\u00a9?q=\u00c3\u00b8, http://api.test/caf%C3%A9?q=%C3%B8",
        "/caf\u00e9, http://api.test/caf%E9",
        "/caf%C3%A9/100%, http://api.test/caf%C3%A9/100%25",
        "//b\u00c3\u00bccher.test/, http://xn--bcher-kva.test/",
        "//my_service:8080/a, http://my_service:8080/a",
        "HTTPS://[::1]:8443?q, https://[::1]:8443/?q"
    })
    void aLocationIsResolvedAgainstTheRequest(String location, String expected) {
        assertThat(RequestUrls.resolve(URI.create("http://api.test/a/b?x=1"), location))
                .hasToString(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "ftp://api.test/, does not begin with http://",
        "mailto://, is not valid",
        "http://my_service:70000/, a valid host and port",
        "https://my_service/?secret, my_service has an underscore",
        "http://api.test:70000/, a valid host and port",
        "http://ann:secret@api.test/, Use the header Authorization",
        "http://a b/?secret, a valid host and port"
    })
    void anUnusableUrlIsRefusedWithoutShowingSecrets(String url, String message) {
        assertThatThrownBy(() -> RequestUrls.join("", url))
                .hasMessageContaining(message)
                .hasMessageNotContaining("secret");
    }
}
