package io.quarkiverse.cerebral.deployment.web;

import static io.quarkiverse.cerebral.Operators.push;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.router.RouteDefinition.route;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.inject.Singleton;
import java.util.List;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Templates are checked before the first request, in the same report as the modules. */
class TemplateMistakesTest {

    record Cart(List<String> lines) {}

    @Singleton
    static class Modules {
        @CerebralModule("cart")
        ModuleDefinition cart() {
            return ModuleDefinition.create()
                    .state(new Cart(List.of()))
                    .signal("opened", sequence())
                    .signal("added", sequence(push(moduleState("items"), "a")))
                    .with(route("/cart").signal("cart.opened").view("cart"))
                    .with(route("/help").view("help"));
        }
    }

    @RegisterExtension
    static final QuarkusUnitTest APP = new QuarkusUnitTest()
            .withApplicationRoot(jar -> jar.addAsResource(
                            new StringAsset("{link:cart.opened}\n{state:cart.line}"), "templates/cart.html")
                    .addAsResource(new StringAsset("{link:cart.added}"), "templates/tags/add.html"))
            .assertException(failure -> assertThat(failure)
                    .hasStackTraceContaining("Cerebral found 4 mistakes")
                    .hasStackTraceContaining("Cart has no component \"items\".")
                    .hasStackTraceContaining(
                            "/help: There is no view \"help\". Add src/main/resources/templates/help.html.")
                    .hasStackTraceContaining(
                            "cart.html:2, {state:cart.line}: Cart has no component \"line\". Did you mean \"lines\"?")
                    .hasStackTraceContaining("tags/add.html:1, {link:cart.added}: cart.added has no route."));

    @Test
    void theApplicationDoesNotStart() {
        fail("It started");
    }
}
