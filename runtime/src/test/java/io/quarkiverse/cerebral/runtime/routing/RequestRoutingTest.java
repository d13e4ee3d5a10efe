package io.quarkiverse.cerebral.runtime.routing;

import static io.quarkiverse.cerebral.Operators.delay;
import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.run;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Tags.state;
import static io.quarkiverse.cerebral.router.RouteDefinition.route;
import static io.quarkiverse.cerebral.router.RouterOperators.goTo;
import static io.quarkiverse.cerebral.router.RouterOperators.redirect;
import static io.quarkiverse.cerebral.router.RouterOperators.redirectToSignal;
import static io.quarkiverse.cerebral.router.RouterOperators.reload;
import static io.quarkiverse.cerebral.router.RouterOperators.setUrl;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.router.Router;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** The router on a bar that cannot move, as that of a plain HTTP request. */
class RequestRoutingTest {

    final List<String> redirects = new ArrayList<>();

    Page request(ModuleDefinition site, RouterOptions options, String url) {
        Page page = new Page(site, options, url);
        page.navigator.attach(new InMemoryAddressBar(url) {
            @Override
            public boolean isLive() {
                return false;
            }

            @Override
            public void push(String target) {}

            @Override
            public void replace(String target) {}

            @Override
            public void redirect(String target) {
                redirects.add(target);
            }
        });
        return page;
    }

    static CompletableFuture<String> arrive(Page page, String url) {
        CompletableFuture<String> route = new CompletableFuture<>();
        page.navigator
                .visits()
                .arrive(
                        page.routing.match(url, ""),
                        match -> route.complete(match.route().toString()),
                        route::completeExceptionally);
        return route;
    }

    @Test
    void onlyAnExplicitNavigationRedirectsAndItsTargetDoesNotRun() {
        Page page = request(
                NavigationTest.site(
                        run("p", Map.of()),
                        setUrl("/p/1"),
                        goTo("/p/2"),
                        redirectToSignal("search", Map.of("page", 3))),
                Page.PLAIN,
                "/go");

        assertThat(arrive(page, "/go")).isCompletedWithValue("/go (go)");
        assertThat(redirects).containsExactly("/p/2", "/search?page=3");
        assertThat(page.signals()).containsExactly("go{}", "p{}");
    }

    @Test
    void theAnswerWaitsForAReloadAndIsThatOfTheAddedRoute() {
        ModuleDefinition site = NavigationTest.site(
                        effect(context -> context.provider(Router.class)
                                .addRoutes(route("/go").signal("late"))),
                        reload())
                .signal("late", sequence(delay(5)));
        Page page = request(site, Page.PLAIN, "/go");

        CompletableFuture<String> answer = arrive(page, "/go");
        assertThat(answer).isNotDone();
        page.clock.advance(Duration.ofMillis(5));

        assertThat(answer).isCompletedWithValue("/go (late)");
    }

    @Test
    void aRequestThatKeepsReloadingEnds() {
        Page page = request(NavigationTest.site(delay(2000), reload()), Page.PLAIN, "/go");

        CompletableFuture<String> answer = arrive(page, "/go");
        page.clock.advance(Duration.ofMinutes(1));

        assertThatThrownBy(() -> answer.getNow(null)).hasMessageContaining("More than 20 navigations");
    }

    @Test
    void aVisitorWhoLeavesCancelsTheSignal() {
        Page page = request(NavigationTest.site(delay(5), increment(state("count"))), Page.PLAIN, "/go");

        CompletableFuture<String> answer = arrive(page, "/go");
        page.app.close();
        page.clock.advance(Duration.ofMillis(5));

        assertThat(answer).isCancelled();

        assertThat(page.state("count")).isEqualTo(0L);
    }

    @Test
    void aHashRouteIsRunInPlaceOfARedirectThatWouldComeBack() {
        ModuleDefinition site = ModuleDefinition.create()
                .signal("home", sequence(redirect("/login")))
                .with(route("/").signal("home"))
                .with(route("/login"));
        Page page = request(site, Page.under("", true), "/");

        assertThat(arrive(page, "/")).isCompletedWithValue("/login");
        assertThat(redirects).isEmpty();
        assertThat(page.routing.match("/api/other", "")).isNull();
    }

    @Test
    void aLiveBarTakesOverWithoutRoutingAgain() {
        Page page = request(
                RouteMappingTest.site(RouteMappingTest.boards().signal("opened")), Page.PLAIN, "/boards/ops?x=1");
        assertThat(arrive(page, "/boards/ops?x=1")).isCompleted();

        page.navigator.attach(page.bar);
        page.run(set(state("ui.filter"), "a"));

        assertThat(page.history()).containsExactly("replace /boards/ops", "push /boards/ops?filter=a");
        assertThat(page.signals()).hasSize(1);
    }
}
