package io.quarkiverse.cerebral.deployment.live;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.BDDAssertions.then;

import com.microsoft.playwright.Page;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Operators;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import io.quarkiverse.cerebral.support.TestBrowser;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.test.common.http.TestHTTPResource;
import java.io.IOException;
import java.net.URI;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Hash routes below a root path and a base URL, with no escape from them. */
class LiveHashTest {

    @RegisterExtension
    static final QuarkusUnitTest APP = new QuarkusUnitTest().withApplicationRoot(jar -> {
        LiveApp.addTo(jar, """
                quarkus.http.root-path=/shop
                quarkus.cerebral.router.base-url=/app
                quarkus.cerebral.router.only-hash=true
                quarkus.cerebral.router.allow-escape=false
                """);
        jar.addClass(HashHome.class).addAsResource(new StringAsset("""
                {#include frame}
                {#title}Home{/title}
                <h1>Home</h1>
                <a id="tea" href="{link:shelves.opened('name', 'tea')}">Tea</a>
                <a id="nowhere" href="#/nowhere">Nowhere</a>
                {/include}
                """), "templates/home.html");
    });

    @CerebralModule("home")
    static class HashHome {

        @Signal
        @Route(value = "/", view = "home")
        Sequence opened() {
            return Operators.sequence();
        }
    }

    @TestHTTPResource
    URI server;

    @Test
    void theFragmentIsRouted() throws IOException {
        try (TestBrowser browser = new TestBrowser();
                SlowNetwork network = new SlowNetwork(server.getPort())) {
            Page page = browser.newPage();
            page.navigate(network.url("/shop/app#/shelf/rum"));
            assertThat(page.locator("h1")).hasText("rum");
            page.evaluate("window.sameDocument = true");

            page.evaluate("location.hash = '/'");
            assertThat(page).hasTitle("Home");
            page.click("#nowhere");
            page.click("#tea");
            assertThat(page.locator("h1")).hasText("tea");
            assertThat(page).hasURL(network.url("/shop/app#/shelf/tea"));

            page.evaluate("location.hash = '/nowhere'");
            assertThat(page).hasURL(network.url("/shop/app#/shelf/tea"));

            page.evaluate("location.hash = '/shelves'");
            page.selectOption("#colour", "red");
            assertThat(page).hasURL(network.url("/shop/app#/shelves?colour=red"));
            page.goBack();
            assertThat(page.locator("h1")).hasText("any");
            then(page.evaluate("window.sameDocument")).isEqualTo(true);
        }
    }
}
