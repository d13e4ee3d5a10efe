package io.quarkiverse.cerebral.runtime.routing;

import static io.quarkiverse.cerebral.Operators.delay;
import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.run;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static io.quarkiverse.cerebral.Tags.string;
import static io.quarkiverse.cerebral.router.RouteDefinition.route;
import static io.quarkiverse.cerebral.router.RouterOperators.goTo;
import static io.quarkiverse.cerebral.router.RouterOperators.goToExternal;
import static io.quarkiverse.cerebral.router.RouterOperators.redirect;
import static io.quarkiverse.cerebral.router.RouterOperators.redirectToSignal;
import static io.quarkiverse.cerebral.router.RouterOperators.reload;
import static io.quarkiverse.cerebral.router.RouterOperators.setUrl;
import static io.quarkiverse.cerebral.runtime.routing.Page.now;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.router.Router;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.props.InvalidPropsException;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NavigationTest {

    record Search(
            String text,
            int page,
            boolean exact,
            List<String> tags,
            @ServerOnly String token) {}

    /** Each signal is named as its route, and {@code /go} runs the given steps. */
    static ModuleDefinition site(Step... go) {
        return ModuleDefinition.create()
                .state(Map.of("count", 0))
                .signal("home", sequence())
                .signal("p", sequence())
                .signal("slow", sequence(delay(100)))
                .signal("search", Search.class, sequence())
                .signal("go", sequence(go))
                .with(route("/").signal("home"))
                .with(route("/p/:id").signal("p"))
                .with(route("/slow").signal("slow"))
                .with(route("/search").signal("search"))
                .with(route("/go").signal("go"));
    }

    static Page home(Step... go) {
        Page page = Page.open(site(go), "/");
        page.signals();
        page.shown.clear();
        return page;
    }

    @Test
    void getUrlLeavesTheOriginOut() {
        Page page = Page.open(site(), "/p/1?a=b#c");

        assertThat(page.router.getOrigin()).isEqualTo("http://app.test");
        assertThat(page.router.getUrl()).isEqualTo("/p/1?a=b#c");
        assertThat(page.router.getPath()).isEqualTo("/p/1");
    }

    @Test
    void readsQueriesAsFormsWriteThem() {
        Page page = Page.open(site(), "/p/1?showUser=true&q=a+b%26c&bad=100%");

        assertThat(page.signals()).containsExactly("p{'showUser':true,'q':'a b&c','bad':'100%','id':'1'}");
    }

    @Test
    void routingNeverRespellsAUrl() {
        Page page = Page.open(site(), "/P/1/#x");
        page.visit("/p/%31?b=2&a=1");
        page.app.send("p", Map.of("id", "1", "a", "1", "b", "2"));

        assertThat(page.signals()).hasSize(3);
        assertThat(page.history()).isEmpty();
    }

    @Test
    void reloadKeepsThePrefixSingle() {
        for (String url : List.of("/store/p/1", "/store#/p/1")) {
            Page page = Page.open(site(), Page.under("/store", url.contains("#")), url);
            page.run(reload());

            assertThat(page.signals()).containsExactly("p{'id':'1'}", "p{'id':'1'}");
            assertThat(page.history()).isEmpty();
        }
    }

    @Test
    void aPushAfterAReloadOrARedirectInPlaceIsAPush() {
        Page page = home();
        page.run(reload(), goTo("/p/1"), redirect("/p/1"), goTo("/p/2"));

        assertThat(page.history()).containsExactly("push /p/1", "push /p/2");
        assertThat(page.signals()).containsExactly("home{}", "p{'id':'1'}", "p{'id':'1'}", "p{'id':'2'}");
        assertThat(page.shown).containsExactly("/p/2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/app", "/app/", "app"})
    void theBaseUrlIsWholeSegments(String baseUrl) {
        Page page = Page.open(site(), Page.under(baseUrl, false), "/app");

        assertThat(page.signals()).containsExactly("home{}");
        assertThat(page.router.getSignalUrl("p", Map.of("id", 1))).isEqualTo("/app/p/1");
        assertThat(page.visit("/application")).isEqualTo(VisitResult.IGNORED);
        assertThat(page.router.getValues()).isNull();
        assertThat(page.router.getPath()).isEqualTo("/application");
    }

    @Test
    void theMountStandsBeforeTheBaseUrl() {
        Page page = Page.open(
                site(), new RouterOptions(Page.PLAIN.format(), "/shop", "/en", false, true, false), "/shop/en/P/1/");

        assertThat(page.navigator.current().canonicalPath()).isEqualTo("/en/p/1");
        page.run(goTo("/p/2"));

        assertThat(page.history()).containsExactly("push /shop/en/p/2");
        assertThat(page.router.getPath()).isEqualTo("/p/2");
    }

    @Test
    void operatorsTakeTagsAndKeepAPieceInItsPlace() {
        Page page = home(setUrl(string("/p/{props.id}?q={props.id}")), goToExternal(props("link")));
        page.app.send("go", Map.of("id", "a/b?c#d&", "link", "https://pay.example/ü?a b"));

        assertThat(page.history())
                .endsWith("push /p/a%2Fb%3Fc%23d%26?q=a%2Fb%3Fc%23d%26", "leave https://pay.example/%C3%BC?a%20b");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"//other.example", "https://other.example/", "p/1", "", " /p", "/a/../b", "/%2e%2E//x", "/.. "})
    void aUrlThatCouldLeadElsewhereIsRefused(String url) {
        Page page = home();

        assertThatIllegalArgumentException().isThrownBy(() -> page.router.goTo(url));
        assertThatIllegalArgumentException().isThrownBy(() -> page.router.redirect(url));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> page.router.setUrl(url))
                .withMessageContaining('"' + url + '"');
        assertThat(page.history()).isEmpty();
    }

    @Test
    void whatABrowserWouldDropOrTurnIntoASlashIsEncoded() {
        Page page = home();
        page.router.goTo("/\\other.example");
        page.router.goTo("/\t/other.example\r\n");

        assertThat(page.history()).containsExactly("push /%5Cother.example", "push /%09/other.example%0D%0A");
        assertThat(page.shown).allMatch(event -> event.startsWith("unrouted "));
    }

    @ParameterizedTest
    @ValueSource(strings = {"javascript:alert(1)", "/p/1", "//other.example", "https:other", "http://"})
    void onlyAWebAddressIsExternal(String url) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> home().router.goToExternal(url))
                .withMessageStartingWith("goToExternal takes an absolute http or https URL");
    }

    @Test
    void declaredPropsAreConvertedAndTheOthersDropped() {
        Page page = Page.open(site(), "/search?text=true&page=2&exact=on&tags=a&utm=x");

        assertThat(page.signals())
                .containsExactly("search{'text':'true','page':2,'exact':true,'tags':['a'],'token':null}");
    }

    @Test
    void onlyDeclaredPropsThatAreNoSecretReachTheUrl() {
        Page page = home();
        Map<String, Object> props = Map.of("tags", List.of("a"), "token", "secret", "other", 1);
        page.app.send("search", props);

        assertThat(page.history()).containsExactly("push /search?tags=a");
        assertThat(page.router.getSignalUrl("search", props)).isEqualTo("/search?tags=a");
        assertThat(page.router.getSignalUrl("search", new Search("x", 0, true, null, "secret")))
                .isEqualTo("/search?text=x&page=0&exact=true");
    }

    @Test
    void aLinkWhoseValuesDoNotFitChangesNothing() {
        Page page = home();

        assertThatThrownBy(() -> page.click("/search?page=two"))
                .isInstanceOf(InvalidPropsException.class)
                .hasMessageStartingWith("page: ");
        assertThat(page.history()).isEmpty();
        assertThat(page.signals()).isEmpty();
    }

    @Test
    void aLinkIsExplainedWhenItCannotBeMade() {
        Router router = Page.open(site().signal("plain", sequence()), "/").router;

        assertThatIllegalArgumentException()
                .isThrownBy(() -> router.getSignalUrl("serach"))
                .withMessage("There is no signal \"serach\". Did you mean \"search\"?");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> router.getSignalUrl("plain"))
                .withMessage("plain has no route, and so no URL. Give it a @Route.");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> router.redirectToSignal("p"))
                .withMessage("Cannot write a URL for /p/:id: \"id\" is missing.");
    }

    @Test
    void withoutAnAddressOnlyLinksAndSignalsWork() {
        Page page = home();
        App other = page.engine.newApp();
        Router router = Routing.router(() -> other);

        assertThat(router.getSignalUrl("p", Map.of("id", 1))).isEqualTo("/p/1");
        assertThat(now(other.run("p")).error()).isNull();
        assertThatIllegalStateException()
                .isThrownBy(() -> router.goTo("/"))
                .withMessage("There is no address here: no request or live page led to this call.");
        assertThat(page.history()).isEmpty();
    }

    @Test
    void aSignalOfAWiderScopeNavigatesItsOrigin() {
        ModuleDefinition shared = ModuleDefinition.create()
                .scope(Scope.APPLICATION)
                .signal("opened", sequence(delay(5), goTo("/p/1")))
                .with(route("/shared").signal("shared.opened"));
        Page page = Page.open(site().module("shared", shared), "/");
        InMemoryAddressBar otherBar = new InMemoryAddressBar("/");
        page.routing.navigator(page.engine.newApp()).attach(otherBar);

        page.app.send("shared.opened");
        page.clock.advance(Duration.ofMillis(5));

        assertThat(page.history()).containsExactly("push /shared", "push /p/1");
        assertThat(otherBar.moves()).isEmpty();
    }

    @Test
    void onlyTheLatestNavigationArrives() {
        Page page = home();
        CompletableFuture<VisitResult> slow =
                page.navigator.visits().follow("/slow").subscribeAsCompletionStage();
        assertThat(page.shown).isEmpty();

        page.click("/p/1");
        page.clock.advance(Duration.ofMillis(100));

        assertThat(slow).isCompletedWithValue(VisitResult.ROUTED);
        assertThat(page.shown).containsExactly("/p/1");
    }

    @Test
    void theCallerHearsOnceThatANavigationHasStarted() {
        Page page = home();
        List<String> started = new ArrayList<>();
        for (String url : List.of("/nowhere", "/search?page=x", "/p/1", "/slow")) {
            page.navigator
                    .visits()
                    .follow(url, () -> started.add(url))
                    .subscribe()
                    .with(visit -> {}, failure -> {});
        }
        assertThat(started).containsExactly("/nowhere", "/search?page=x", "/p/1", "/slow");

        page.clock.advance(Duration.ofMillis(100));

        assertThat(started).hasSize(4);
    }

    @Test
    void noWayOfNavigatingRunsARefusedSignal() {
        Page page = home();
        page.access = match -> Uni.createFrom().failure(new SecurityException(match.canonicalPath()));

        assertThatThrownBy(() -> page.click("/P/1")).hasMessage("/p/1");
        assertThat(page.history()).isEmpty();
        assertThatThrownBy(() -> page.visit("/p/2")).hasMessage("/p/2");
        page.run(reload());
        page.run(goTo("/p/3"), redirect("/p/4"), redirectToSignal("p", Map.of("id", 5)));

        assertThat(page.bar.failures())
                .extracting(Throwable::getMessage)
                .containsExactly("/p/2", "/p/3", "/p/4", "/p/5");
        assertThat(page.signals()).isEmpty();
        assertThat(page.shown).isEmpty();
        assertThat(page.navigator.current().url()).isEqualTo("/");
    }

    @Test
    void aSignalThatTheServerStartsRunsButItsViewNeedsPermission() {
        Page page = home();
        page.run(run("p", Map.of("id", 1)));
        page.access = match -> Uni.createFrom().failure(new SecurityException("no"));
        page.run(run("p", Map.of("id", 2)));

        assertThat(page.signals()).containsExactly("p{'id':1}", "p{'id':2}");
        assertThat(page.shown).containsExactly("/p/1");
        assertThat(page.bar.failures()).hasSize(1);
    }

    @Test
    void aNavigationThatIsAuthorizedTooLateDoesNotRun() {
        Page page = home();
        CompletableFuture<Void> late = new CompletableFuture<>();
        page.access = match -> match.url().equals("/p/1")
                ? Uni.createFrom().completionStage(late)
                : Uni.createFrom().voidItem();

        page.run(goTo("/p/1"), goTo("/p/2"));
        late.complete(null);

        assertThat(page.signals()).containsExactly("p{'id':'2'}");
    }

    @Test
    void aFailedSignalReachesTheCallerOrElseTheBar() {
        Page page = home(effect(context -> {
            throw new ArithmeticException("broken");
        }));

        assertThatThrownBy(() -> page.click("/go")).hasMessage("broken");
        assertThat(page.bar.failures()).isEmpty();
        page.run(goTo("/go"));

        assertThat(page.bar.failures()).singleElement().isInstanceOf(ArithmeticException.class);
        assertThat(page.logged).hasSize(2);
        assertThat(page.shown).isEmpty();
    }

    @Test
    void aCircleOfRedirectsIsNamed() {
        ModuleDefinition site = site(redirect("/back"))
                .signal("back", sequence(delay(1), redirectToSignal("go")))
                .with(route("/back").signal("back"));
        Page page = Page.open(site, "/go");
        page.clock.advance(Duration.ofMillis(100));

        assertThat(page.logged)
                .singleElement()
                .extracting(Throwable::getMessage)
                .asString()
                .endsWith("More than 20 navigations started each other: \"/back\" -> \"/go\" -> \"/back\".");
    }

    @Test
    void aPageMayKeepReloadingAtLeisure() {
        List<Integer> remembered = new ArrayList<>();
        Step countCallers = effect(context -> remembered.add((int) Stream.iterate(
                        (StepContext) context,
                        Objects::nonNull,
                        step -> step.execution().caller())
                .count()));
        Page page = home(increment(state("count")), countCallers, delay(500), reload());
        page.app.send("go");
        page.clock.advance(Duration.ofMillis(500 * 299));

        assertThat(page.logged).isEmpty();
        assertThat(page.state("count")).isEqualTo(300L);
        assertThat(remembered).as("earlier runs that stay in memory").allMatch(count -> count < 100);
    }

    @Test
    void preventAutostartOnlyShowsTheFirstView() {
        Page page = Page.open(site(), new RouterOptions(Page.PLAIN.format(), "", "", false, true, true), "/p/1");

        assertThat(page.shown).containsExactly("/p/1");
        assertThat(page.signals()).isEmpty();
    }
}
