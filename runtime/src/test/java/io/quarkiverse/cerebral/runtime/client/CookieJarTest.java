package io.quarkiverse.cerebral.runtime.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class CookieJarTest {

    private static final Instant NOW = Instant.parse("2024-03-05T10:00:00Z");

    private final CookieJar jar = new CookieJar();

    private void set(String from, String... cookies) {
        jar.store(URI.create(from), List.of(cookies), NOW);
    }

    private String sentTo(String url) {
        return jar.headerFor(URI.create(url), NOW);
    }

    @Test
    void aCookieStaysWithItsHostUnlessItNamesADomainOfThatHost() {
        set(
                "https://a.shop.test/",
                "own=1",
                "shared=2; Domain=.Shop.test",
                "top=3; Domain=test",
                "x=4; Domain=bank.test");

        assertThat(sentTo("https://a.shop.test/")).isEqualTo("own=1; shared=2");
        assertThat(sentTo("https://b.a.shop.test/")).isEqualTo("shared=2");
        assertThat(sentTo("https://myshop.test/")).isEmpty();
        assertThat(sentTo("https://bank.test/")).isEmpty();
    }

    @Test
    void pathAndSecureNarrowACookie() {
        set("https://shop.test/cart/add", "all=1; Path=/", "cart=\"2\"", "safe=3; Path=/; Secure");

        assertThat(sentTo("https://shop.test/cart")).isEqualTo("cart=\"2\"; all=1; safe=3");
        assertThat(sentTo("http://shop.test/carts")).isEqualTo("all=1");
    }

    @Test
    void aCookieIsReplacedDeletedAndExpires() {
        set("http://shop.test/", "a=1", "b=1", "c=1; Max-Age=60", "broken");
        set("http://shop.test/", "a=2", "b=; Expires=Thu, 01 Jan 1970 00:00:00 GMT");

        assertThat(sentTo("http://shop.test/")).isEqualTo("c=1; a=2");
        assertThat(jar.headerFor(URI.create("http://shop.test/"), NOW.plusSeconds(60)))
                .isEqualTo("a=2");
    }

    @Test
    void theOldestCookiesMakeRoom() {
        for (int i = 0; i < 1000; i++) {
            set("http://shop.test/", "c" + i + "=1");
        }

        assertThat(sentTo("http://shop.test/").split("; "))
                .hasSize(CookieJar.MAX_COOKIES)
                .startsWith("c900=1");
    }
}
