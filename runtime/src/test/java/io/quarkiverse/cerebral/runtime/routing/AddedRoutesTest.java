package io.quarkiverse.cerebral.runtime.routing;

import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.router.RouteDefinition.route;
import static io.quarkiverse.cerebral.router.RouterOperators.goTo;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AddedRoutesTest {

    static ModuleDefinition site() {
        return ModuleDefinition.create()
                .signal("first", sequence())
                .signal("second", sequence())
                .signal("third", sequence())
                .with(route("/a").signal("first"));
    }

    static ModuleDefinition admin(String path) {
        return ModuleDefinition.create()
                .state(Map.of("tab", "users"))
                .signal("opened", sequence())
                .with(route(path).signal("admin.opened").map("tab", moduleState("tab")));
    }

    @Test
    void anAddedRouteWinsOverOneWithTheSamePath() {
        Page page = Page.open(site(), "/a");
        page.router.addRoutes(route("/a").signal("second"));
        page.router.reload();
        page.router.addRoutes(route("/a").signal("third"));
        page.router.reload();

        assertThat(page.signals()).containsExactly("first{}", "second{}", "third{}");
    }

    @Test
    void theyBelongToOneAppAlone() {
        Page page = Page.open(site(), "/a");
        page.call(router -> router.addRoutes(route("/b").signal("second")));

        assertThat(page.navigator.match("/b")).isNotNull();
        assertThat(page.routing.navigator(page.engine.newApp()).match("/b")).isNull();
        assertThat(page.routing.match("/b", "")).isNull();
    }

    @Test
    void addingAgainIsHarmlessButASecondRouteIsRefusedWhole() {
        Page page = Page.open(site(), "/a");
        page.router.addRoutes(route("/b").signal("second"));
        page.router.addRoutes(route("/b").signal("second"));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> page.router.addRoutes(
                        route("/c").signal("third"), route("/d").signal("second")))
                .withMessageStartingWith("addRoutes, route /d: second has the route /b already");
        assertThat(page.navigator.match("/c")).isNull();
    }

    @Test
    void aModuleBringsItsRoutesAndTakesThemAlong() {
        Page page = Page.open(site(), "/a");
        page.run(effect(context -> context.cerebral().addModule("admin", admin("/admin/:tab"))), goTo("/admin/logs"));
        assertThat(page.state("admin.tab")).isEqualTo("logs");

        page.app.removeModule("admin");
        page.app.setState("admin", Map.of("tab", "other"));

        assertThat(page.history()).containsExactly("push /admin/logs");
        assertThat(page.navigator.match("/admin/logs")).isNull();
    }

    @Test
    void aModuleOfTheApplicationIsReplacedForOneAppOnly() {
        Page page = Page.open(site().module("admin", admin("/admin/:tab")), "/a");
        page.app.addModule("admin", admin("/staff/:tab"));

        assertThat(page.router.getSignalUrl("admin.opened")).isEqualTo("/staff/users");
        assertThat(page.navigator.match("/admin/users")).isNull();
        assertThat(page.routing.match("/admin/users", "")).isNotNull();
    }

    @Test
    void aModuleWithABadRouteIsNotAdded() {
        Page page = Page.open(site(), "/a");

        assertThatIllegalArgumentException()
                .isThrownBy(() -> page.app.addModule("staff", admin("/staff")))
                .withMessageStartingWith("staff, route /staff: There is no signal \"admin.opened\".");
        assertThat(page.state("staff")).isNull();
    }

    @Test
    void annotatedRoutesStandBeforeTheFirstLessSpecificOneFromCode() {
        ModuleDefinition root = ModuleDefinition.create()
                .with(route("/a/:x"))
                .with(route("/*"))
                .with(route("/b"))
                .with(new DeclaredRoute("A", "", route("/:x")))
                .with(new DeclaredRoute("B", "", route("/a/new")));
        Routing routing = Page.open(root, "/").routing;

        assertThat(routing.routes()).map(Object::toString).containsExactly("/a/new", "/a/:x", "/:x", "/*", "/b");
    }

    @Test
    void aForkOfTheEngineHasTheSameRoutes() {
        App app = Page.open(site(), "/a").engine.fork().build().newApp();
        InMemoryAddressBar bar = new InMemoryAddressBar("/");
        Navigator.of(app).attach(bar);
        app.send("first");

        assertThat(bar.url()).isEqualTo("/a");
    }
}
