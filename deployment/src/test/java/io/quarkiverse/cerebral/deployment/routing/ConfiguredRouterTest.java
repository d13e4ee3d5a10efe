package io.quarkiverse.cerebral.deployment.routing;

import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.quarkiverse.cerebral.deployment.routing.RawClient.Reply;
import io.quarkiverse.cerebral.router.Router;
import io.quarkiverse.cerebral.testing.CerebralTest;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.test.common.http.TestHTTPResource;
import jakarta.inject.Inject;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** An application with a root path, a base URL and Cerebral's format, behind a proxy that it trusts. */
class ConfiguredRouterTest {

    private static final String CONFIG = """
            quarkus.http.root-path=/shop
            quarkus.cerebral.router.base-url=en/
            quarkus.cerebral.router.format=urlon
            quarkus.http.proxy.proxy-address-forwarding=true
            quarkus.http.proxy.allow-forwarded=true
            quarkus.http.proxy.allow-x-forwarded=true
            quarkus.http.proxy.enable-forwarded-prefix=true
            quarkus.http.proxy.trusted-proxies=127.0.0.1
            quarkus.http.auth.permission.closed.policy=deny
            quarkus.http.auth.permission.closed.paths=en/echo/closed,en/orders/7,en/backstage/crew/closed
            """;

    private static final String PREFIX = "X-Forwarded-Prefix: /eu/";

    @RegisterExtension
    static final QuarkusUnitTest APPLICATION = new QuarkusUnitTest()
            .withApplicationRoot(jar -> jar.addClasses(ShowsModule.class, AddressModule.class, RawClient.class)
                    .addAsResource(new StringAsset(CONFIG), "application.properties"));

    @Inject
    Router router;

    @TestHTTPResource
    URI server;

    private RawClient client() {
        return new RawClient(server.getPort());
    }

    @Test
    void aBeanMakesLinksWithoutARequest() {
        assertThat(router.getSignalUrl("shows.opened", Map.of("artist", "a b", "page", 2)))
                .isEqualTo("/shop/en/a%20b-tickets?page:2");
        assertThatIllegalStateException().isThrownBy(router::getUrl).withMessageStartingWith("There is no address");
    }

    @Test
    void theKitHasTheApplicationsRoutesAndItsInjectedRouter() {
        try (CerebralTest test = CerebralTest.ofApplication()) {
            test.visit("/shop/en/backstage/crew/abba");
            assertThat(test.get(state("shows.artist"))).isEqualTo("crew of abba");

            test.visit("/shop/en/shows/oslo");
            assertThat(test.history()).startsWith("/shop/en/").endsWith("/shop/en/shows/oslo?genre@;&page:1");
        }
    }

    @Test
    void routesLieBelowTheBaseUrlOnly() {
        assertThat(client().get("/shop/en").header("Location")).isEqualTo("/shop/en/echo/home");
        assertThat(client().get("/shop/en/a/b").json()).isEqualTo("{'missing':'a/b'}");
        for (String outside :
                List.of("/shop/", "/shop/echo/a", "/shop/english/echo/a", "/en/echo/a", "/shopen/echo/a")) {
            Reply reply = client().get(outside);
            assertThat(reply.status()).as(outside).isEqualTo(404);
            assertThat(reply.json()).as(outside).doesNotContain("{'missing'");
        }
    }

    @Test
    void aCatchAllBelowTheBaseUrlHidesNoResource() {
        assertThat(client().get("/shop/en/about").body()).isEqualTo("resource about");
    }

    @Test
    void urlonKeepsTypesAndOrdinaryLinksStillWork() {
        assertThat(client().get("/shop/en/echo/:42?a@:1&=x;&b$c:null").json())
                .isEqualTo("{'props':{'a':[1,'x'],'b':{'c':null},'text':42}}");
        assertThat(client().get("/shop/en/echo/a?flag&b=1+2&").json())
                .isEqualTo("{'props':{'flag':'','b':'1 2','text':'a'}}");
    }

    @Test
    void mappedAndAddedRoutesAnswerRequests() {
        assertThat(client().get("/shop/en/shows/oslo?genre=jazz&page=2").json())
                .contains("'city':'oslo','page':2,'genres':['jazz']");
        assertThat(client().get("/shop/en/shows/oslo?page=two").status()).isEqualTo(400);
        assertThat(client().get("/shop/en/calendar/2030-4").json()).contains("'year':2030,'month':4");
        assertThat(client().get("/shop/en/backstage/crew/abba").json()).contains("'artist':'crew of abba'");
    }

    @Test
    void aValueIsDecodedOnce() {
        assertThat(client().get("/shop/en/echo/a%2Fb%2520+%C3%B6").json()).isEqualTo("{'props':{'text':'a/b%20+ö'}}");
    }

    @Test
    void unencodedTextIsReadAsUtf8() {
        assertThat(client().get("/shop/en/echo/björk?q=café").json())
                .isEqualTo("{'props':{'q':'café','text':'björk'}}");
        assertThat(client().get("/shop/en/café?ö").json())
                .isEqualTo("{'at':'http://shop.test /shop/en/caf%C3%A9?%C3%B6 /caf%C3%A9'}");
    }

    @Test
    void aBrokenUrlIsTheClientsFault() {
        for (String url : List.of("/shop/en/echo/100%", "/shop/en/echo/%zz", "/shop/en/echo/%E0%A4")) {
            assertThat(client().get(url).status()).as(url).isIn(400, 404);
        }
        assertThat(client().get("/shop/en/echo/a?q=100%&[x").status()).isIn(200, 400);
    }

    @Test
    void aRequestLineWithAnOriginIsRoutedAlike() {
        assertThat(client().get("http://shop.test/shop/en/").header("Location")).isEqualTo("/shop/en/echo/home");
    }

    @Test
    void aRedirectToTheVisitorsTextStaysOneHeaderOnThisSite() {
        assertThat(client().get("/shop/en/next?to=%2F%5Cother.example%0D%0Aa:%20%C3%B6&")
                        .header("Location"))
                .isEqualTo("/shop/en/%5Cother.example%0D%0Aa:%20%C3%B6");

        Reply refused = client().get("/shop/en/next?to=https%3A%2F%2Fother.example&");
        assertThat(refused.header("Location")).isEmpty();
        assertThat(refused.status()).isEqualTo(500);
    }

    @Test
    void theAddressIsThatOfTheProxy() {
        String[] proxy = {"Forwarded: proto=https;host=\"www.example:8443\"", PREFIX};

        assertThat(client().get("/shop/en/caf%C3%A9?a=b", proxy).json())
                .isEqualTo("{'at':'https://www.example:8443 /eu/shop/en/caf%C3%A9?a=b /caf%C3%A9'}");
        assertThat(client().get("/shop/api/link", proxy).body())
                .isEqualTo("https://www.example:8443 /eu/shop/en/echo/a%20b");
        assertThat(client().get("/shop/api/old", proxy).header("Location")).isEqualTo("/eu/shop/en/echo/new");
    }

    @Test
    void aFormReturnsThroughTheProxyWithItsChanges() {
        Reply posted = client().submit(
                        "/shop/cerebral/signals/address.noted", PREFIX, "Referer: http://shop.test/eu/shop/en/echo/a");
        assertThat(posted.header("Location")).isEqualTo("/eu/shop/en/echo/a");
        String cookie = posted.header("Set-Cookie");
        assertThat(posted.header("Location")).startsWith(cookie.replaceFirst(".*Path=([^;]*).*", "$1"));

        assertThat(client().get("/shop/en/echo/a", PREFIX, "Cookie: " + cookie.split(";", 2)[0])
                        .json())
                .contains("'note':'saved'");
    }

    @Test
    void aFormWithoutARefererReturnsToTheFirstRoute() {
        assertThat(client().submit("/shop/cerebral/signals/address.noted", PREFIX)
                        .header("Location"))
                .isEqualTo("/eu/shop/en/");
    }

    @Test
    void aPermissionHoldsForEachSpellingOfAValue() {
        assertThat(client().get("/shop/en/orders/08").json()).isEqualTo("{'no':8}");
        for (String url : List.of(
                "/shop/en/ECHO/closed/",
                "/shop/en//echo/./%63losed",
                "/shop/en/backstage/CREW/closed",
                "/shop/en/orders/7",
                "/shop/en/orders/:7",
                "/shop/en/orders/007",
                "/shop/en/orders/7.0",
                "/shop/en/orders/+7")) {
            assertThat(client().get(url, PREFIX).status()).as(url).isIn(400, 401, 403);
        }
    }
}
