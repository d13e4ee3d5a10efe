package io.quarkiverse.cerebral.runtime.routing;

import static io.quarkiverse.cerebral.Operators.delay;
import static io.quarkiverse.cerebral.Operators.push;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Tags.compute;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static io.quarkiverse.cerebral.Tags.string;
import static io.quarkiverse.cerebral.router.RouteDefinition.route;
import static io.quarkiverse.cerebral.router.RouterOperators.goTo;
import static io.quarkiverse.cerebral.router.RouterOperators.redirect;
import static io.quarkiverse.cerebral.router.RouterOperators.redirectToSignal;
import static io.quarkiverse.cerebral.runtime.routing.Page.now;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.router.RouteDefinition;
import io.quarkiverse.cerebral.runtime.props.InvalidPropsException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RouteMappingTest {

    record Ui(
            String board,
            String filter,
            int page,
            Integer limit,
            List<String> tags,
            @ServerOnly String token) {}

    record Tab(String name, int page) {}

    static ModuleDefinition site(RouteDefinition... routes) {
        ModuleDefinition site = ModuleDefinition.create()
                .state(Map.of("loose", Map.of()))
                .signal("opened", sequence())
                .signal("tab", Tab.class, sequence())
                .module("ui", ModuleDefinition.create().state(new Ui(null, null, 1, null, List.of(), null)));
        for (RouteDefinition route : routes) {
            site.with(route);
        }
        return site.with(route("/"));
    }

    static RouteDefinition boards() {
        return route("/boards/:board").map("board", state("ui.board")).map("filter", state("ui.filter"));
    }

    @Test
    void aUrlWithOtherValuesIsReplacedWithOrWithoutASignal() {
        for (RouteDefinition route : List.of(boards(), boards().signal("opened"))) {
            Page page = Page.open(site(route), "/boards/ops?debug=1&filter=a#top");
            page.visit("/boards/dev");

            assertThat(page.history())
                    .containsExactly("replace /boards/ops?filter=a#top", "replace /boards/dev?filter=a");
        }
    }

    @Test
    void aUrlWithTheSameValuesIsLeftAlone() {
        Page page = Page.open(site(boards().map("tag", state("ui.tags"))), "/BOARDS/ops/?tag=x&filter=a%20b#top");
        page.run(set(state("ui.page"), 2));

        assertThat(page.history()).isEmpty();
    }

    @Test
    void zeroFalseAndEmptyAreValues() {
        RouteDefinition toState = route("/state");
        RouteDefinition toProps = route("/props").signal("opened");
        for (String name : List.of("a", "b", "c")) {
            toState = toState.map(name, state("loose." + name));
            toProps = toProps.map(name, props(name));
        }
        Page page = Page.open(site(toState, toProps), Page.URLON, "/state?a:1&b:true&c=x");
        page.visit("/state?a:0&b:false&c=");
        page.visit("/props?a:0&b:false&c=");

        assertThat(page.state("loose")).isEqualTo(Map.of("a", 0L, "b", false, "c", ""));
        assertThat(page.signals()).containsExactly("opened{'a':0,'b':false,'c':''}");
        assertThat(page.history()).isEmpty();
    }

    @Test
    void aStartingSignalLeavesNullsOut() {
        Page page = Page.open(
                site(route("/s").signal("opened").map("focus", props("focus")).map("f", state("ui.filter"))),
                Page.URLON,
                "/");
        Map<String, Object> props = new HashMap<>();
        props.put("focus", null);
        page.app.send("opened", props);

        assertThat(page.history()).containsExactly("push /s");
    }

    @Test
    void theUrlFollowsAParentAndAChildOfTheMappedPath() {
        Page page = Page.open(site(route("/s").map("v", state("loose.a.b"))), "/s");
        page.run(set(state("loose.a"), Map.of("b", Map.of("c", "x"))));
        page.run(set(state("loose.a.b.c"), "y"));

        assertThat(page.history()).containsExactly("push /s?v%5Bc%5D=x", "push /s?v%5Bc%5D=y");
    }

    @Test
    void oneTurnPushesOnce() {
        Page page = Page.open(site(boards()), "/boards/ops");
        page.app
                .run(
                        sequence(
                                set(state("ui.board"), "dev"),
                                set(state("ui.filter"), "a"),
                                delay(1),
                                set(state("ui.filter"), "b")),
                        Map.of())
                .subscribe()
                .with(done -> {});
        page.clock.advance(Duration.ofMillis(1));

        assertThat(page.history()).containsExactly("push /boards/dev?filter=a", "push /boards/dev?filter=b");
    }

    @Test
    void stateThatCannotFillThePatternLeavesTheUrlAlone() {
        Page page = Page.open(site(boards()), "/boards/ops");
        page.run(set(state("ui.board"), null));
        page.run(set(state("ui.board"), ".."));
        assertThat(page.history()).isEmpty();

        page.run(set(state("ui.board"), "dev"));

        assertThat(page.history()).containsExactly("push /boards/dev");
        assertThat(page.logged).isEmpty();
    }

    @Test
    void theTargetOfARedirectBecomesCurrent() {
        ModuleDefinition site = site(boards(), route("/old").signal("old").map("page", state("ui.page")))
                .signal("old", sequence(redirect("/boards/ops")));
        Page page = Page.open(site, "/old?page=2");
        page.run(set(state("ui.page"), 3));
        page.run(set(state("ui.filter"), "a"));

        assertThat(page.history()).containsExactly("replace /boards/ops", "push /boards/ops?filter=a");
    }

    @Test
    void theRouteThatIsLeftDoesNotFollowTheStateOfTheNext() {
        Page page = Page.open(site(boards(), route("/print/:board").map("board", state("ui.board"))), "/boards/ops");
        page.visit("/print/dev");
        page.run(goTo("/boards/qa"));

        assertThat(page.history()).containsExactly("push /boards/qa");
        assertThat(page.state("ui.board")).isEqualTo("qa");
    }

    @Test
    void stateThatTheRoutesSignalSetsIsPushedHoweverItWasReached() {
        ModuleDefinition site =
                site(boards().signal("reset")).signal("reset", sequence(set(state("ui.filter"), state("ui.board"))));
        Page page = Page.open(site, "/boards/a");
        page.run(goTo("/boards/b?filter=x"));
        page.run(set(state("ui.board"), "c"), redirectToSignal("reset"));

        assertThat(page.history())
                .containsExactly(
                        "push /boards/a?filter=a",
                        "push /boards/b?filter=x",
                        "push /boards/b?filter=b",
                        "push /boards/c?filter=b",
                        "push /boards/c?filter=c");
    }

    @Test
    void goingBackRestoresEachStep() {
        Page page = Page.open(site(boards().map("tag", state("ui.tags"))), "/boards/ops");
        page.run(set(state("ui.filter"), "a"));
        page.run(set(state("ui.filter"), "b"), push(state("ui.tags"), "x"));
        page.history();

        page.back();
        assertThat(page.state("ui.filter")).isEqualTo("a");
        assertThat(page.state("ui.tags")).isEqualTo(List.of());
        page.back();
        assertThat(page.state("ui.filter")).isNull();
        now(page.bar.forward(page.navigator));
        now(page.bar.forward(page.navigator));

        assertThat(page.state("ui.tags")).isEqualTo(List.of("x"));
        assertThat(page.bar.url()).isEqualTo("/boards/ops?filter=b&tag=x");
        assertThat(page.history()).isEmpty();
    }

    @Test
    void textBecomesTheDeclaredTypeOfTheState() {
        Page page = Page.open(
                site(boards().map("page", state("ui.page"))
                        .map("limit", state("ui.limit"))
                        .map("tag", state("ui.tags"))),
                "/boards/7?filter=true&page=2&limit=&tag=a");

        assertThat(page.app.state().get(state("ui").as(Ui.class)))
                .isEqualTo(new Ui("7", "true", 2, null, List.of("a"), null));
    }

    @Test
    void stateWithoutARecordTakesTheTypeOfItsTag() {
        Page page = Page.open(
                site(route("/z").map("n", state("loose.n").as(Integer.class)).map("t", state("loose.t"))),
                "/z?n=3&t=3");

        assertThat(page.state("loose")).isEqualTo(Map.of("n", 3L, "t", "3"));
    }

    @Test
    void theBarEndsUpWithTheStateWhenThreadsNavigateAndWrite() {
        Page page = Page.open(site(boards()), "/boards/start");
        IntStream.range(0, 4)
                .mapToObj(thread -> CompletableFuture.runAsync(
                        () -> {
                            for (int i = 0; i < 200; i++) {
                                String value = thread + "-" + i;
                                page.run(thread % 2 == 0 ? goTo("/boards/" + value) : set(state("ui.filter"), value));
                            }
                        },
                        task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);
        // Waits for the turns that other threads have left in the queue.
        page.run();

        assertThat(page.bar.url())
                .isEqualTo("/boards/" + page.state("ui.board") + "?filter=" + page.state("ui.filter"));
        assertThat(page.logged).isEmpty();
    }

    @Test
    void textThatDoesNotFitNamesTheValueAndSetsNothing() {
        Page page = Page.open(site(boards().map("p", state("ui.page"))), "/");

        assertThatThrownBy(() -> page.click("/boards/ops?p=two"))
                .isInstanceOf(InvalidPropsException.class)
                .hasMessageStartingWith("p: ");
        assertThat(page.state("ui.board")).isNull();
    }

    @Test
    void mappedPropsAreConvertedUnderTheirOwnNames() {
        Page page = Page.open(
                site(route("/t/:t").signal("tab").map("t", props("name")).map("p", props("page"))), "/t/a?p=2");
        page.visit("/t/b");

        assertThat(page.signals()).containsExactly("tab{'name':'a','page':2}", "tab{'name':'b','page':0}");
        assertThat(page.history()).isEmpty();
        assertThat(page.router.getSignalUrl("tab", new Tab("c", 3))).isEqualTo("/t/c?p=3");
    }

    @Test
    void aLinkTakesItsPropsAndTheRestFromTheState() {
        Page page = Page.open(site(boards().signal("opened")), "/boards/ops?filter=a");
        Map<String, Object> without = new HashMap<>();
        without.put("filter", null);

        assertThat(page.router.getSignalUrl("opened", Map.of("board", "dev", "other", 1)))
                .isEqualTo("/boards/dev?filter=a");
        assertThat(page.router.getSignalUrl("opened", without)).isEqualTo("/boards/ops");
    }

    @Test
    void aRequiredGroupNeedsNoMap() {
        Page page = Page.open(site(route("/b/:id").map("filter", state("ui.filter"))), "/b/7");
        page.run(set(state("ui.filter"), "a"));

        assertThat(page.history()).containsExactly("push /b/7?filter=a");
    }

    @Test
    void aComputedValueIsFollowedIntoWiderScopes() {
        ModuleDefinition visitor = ModuleDefinition.create()
                .scope(Scope.SESSION)
                .state(Map.of("lang", "en"))
                .signal("chosen", sequence(set(moduleState("lang"), props("lang"))));
        ModuleDefinition report = ModuleDefinition.create()
                .state(Map.of("year", 2020))
                .computed("key", read -> read.get(state("visitor.lang")) + "-" + read.get(moduleState("year")))
                .with(route("/report/:key?").map("key", moduleState("key")));
        Page page = Page.open(site().module("visitor", visitor).module("report", report), "/report");
        page.run(set(state("report.year"), 2021));
        page.app.send("visitor.chosen", Map.of("lang", "nb"));

        assertThat(page.history())
                .containsExactly("replace /report/en-2020", "push /report/en-2021", "push /report/nb-2021");
    }

    @Test
    void whateverTheUrlLacksIsMissingForAnRmap() {
        ModuleDefinition site = site(route("/r")
                        .rmap(state("loose.tag"), props("opts.lang"))
                        .rmap(state("loose.text"), string("in {props.opts.lang}"))
                        .rmap(state("loose.computed"), state("lang")))
                .computed("lang", read -> read.get(props("opts.lang")));
        Page page = Page.open(site, "/r?opts[lang]=nb");
        assertThat(page.state("loose")).isEqualTo(Map.of("tag", "nb", "text", "in nb", "computed", "nb"));

        page.visit("/r");

        assertThat(page.state("loose")).hasToString("{tag=null, text=null, computed=null}");
    }

    @Test
    void anRmapThatThrowsFailsTheSignalBeforeItsFirstStep() {
        RouteDefinition route = route("/r")
                .rmap(
                        state("ui.page"),
                        compute(read -> Integer.valueOf(read.get(props("p").as(String.class)))));
        ModuleDefinition handling = site(route.signal("counted"))
                .signal("counted", sequence(set(state("ui.board"), "ran")))
                .onError(NumberFormatException.class, set(state("ui.filter"), "handled"));

        Page page = Page.open(handling, "/r?p=x");

        assertThat(page.state("ui.filter")).isEqualTo("handled");
        assertThat(page.state("ui.board")).isNull();
        assertThatThrownBy(() -> Page.open(site(route), "/r?p=x")).isInstanceOf(NumberFormatException.class);
    }

    @Test
    void mistakesAreListedTogether() {
        ModuleDefinition site = site(
                        route("/a/{id}"),
                        route("a"),
                        route("/b").signal("opend"),
                        route("/c").signal("tab").routes(route("/d").signal("tab")),
                        route("/e").map("x", props("x")),
                        route("/f").map("x", state("ui.filtre")),
                        route("/g").map("x", string("{state.ui.token}")).map("all", state("ui")),
                        route("/h").map("x", state("cart.id")),
                        route("/i").rmap(props("x"), props("y")).rmap(state("total"), props("y")))
                .computed("total", read -> 1)
                .module("cart", ModuleDefinition.create().scope(Scope.SESSION));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Page.open(site, "/"))
                .withMessageContainingAll(
                        "Found 11 mistakes",
                        "route a: A pattern must start with a slash.",
                        "a value is written :name, not {name}",
                        "The root module, route /b: There is no signal \"opend\". Did you mean \"opened\"?",
                        "route /c: tab has the route /c/d already",
                        "route /e: map(\"x\", props.x): Props need a signal to go to.",
                        "route /f: map(\"x\", state.ui.filtre): Ui has no component \"filtre\". Did you mean \"filter\"?",
                        "state.ui.token is or holds server-only state",
                        "state.ui is or holds server-only state",
                        "route /h: map(\"x\", state.cart.id): cart.id is session state, but a URL sets request state only.",
                        "route /i: rmap(props.x): It sets state.",
                        "route /i: rmap(state.total): total is a computed value");
    }
}
