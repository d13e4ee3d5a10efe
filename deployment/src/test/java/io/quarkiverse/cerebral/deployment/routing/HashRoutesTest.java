package io.quarkiverse.cerebral.deployment.routing;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.test.common.http.TestHTTPResource;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** An application with its routes in the fragment, whose client is not the proxy that it trusts. */
class HashRoutesTest {

    @RegisterExtension
    static final QuarkusUnitTest APPLICATION = new QuarkusUnitTest()
            .withApplicationRoot(jar -> jar.addClasses(AddressModule.class, RawClient.class))
            .overrideConfigKey("quarkus.cerebral.router.only-hash", "true")
            .overrideConfigKey("quarkus.http.proxy.proxy-address-forwarding", "true")
            .overrideConfigKey("quarkus.http.proxy.enable-forwarded-host", "true")
            .overrideConfigKey("quarkus.http.proxy.enable-forwarded-prefix", "true")
            .overrideConfigKey("quarkus.http.proxy.trusted-proxies", "127.0.0.2");

    @TestHTTPResource
    URI server;

    private RawClient client() {
        return new RawClient(server.getPort());
    }

    @Test
    void thePageAnswersWithTheRouteThatItsRootLeadsTo() {
        assertThat(client().get("/").json()).isEqualTo("{'props':{'text':'home'}}");
    }

    @Test
    void noOtherPathIsARoute() {
        assertThat(client().get("/echo/a").status()).isEqualTo(404);
        assertThat(client().get("/en/about").body()).isEqualTo("resource about");
    }

    @Test
    void linksAndRedirectsOfOtherPathsLeadToThePage() {
        assertThat(client().get("/api/link").body()).isEqualTo("http://shop.test /#/echo/a%20b");
        assertThat(client().get("/api/old").header("Location")).isEqualTo("/#/echo/new");
    }

    @Test
    void theHeadersOfAnUntrustedProxyCountForNothing() {
        String[] headers = {"X-Forwarded-Proto: https", "X-Forwarded-Host: other.example", "X-Forwarded-Prefix: /eu"};

        assertThat(client().get("/api/link", headers).body()).isEqualTo("http://shop.test /#/echo/a%20b");
    }
}
