package io.quarkiverse.cerebral.deployment.routing;

import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.quarkiverse.cerebral.router.Router;
import io.quarkiverse.cerebral.testing.CerebralTest;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.inject.Inject;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** An application with a root path, a base URL and Cerebral's format. */
class ConfiguredRouterTest {

    @RegisterExtension
    static final QuarkusUnitTest APPLICATION = new QuarkusUnitTest()
            .withApplicationRoot(jar -> jar.addClasses(ShowsModule.class))
            .overrideConfigKey("quarkus.http.root-path", "/shop")
            .overrideConfigKey("quarkus.cerebral.router.base-url", "/en")
            .overrideConfigKey("quarkus.cerebral.router.format", "urlon");

    @Inject
    Router router;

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
}
