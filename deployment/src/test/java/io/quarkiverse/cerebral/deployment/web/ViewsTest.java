package io.quarkiverse.cerebral.deployment.web;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Computed;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.deployment.web.Client.Reply;
import io.quarkiverse.cerebral.router.Route;
import io.quarkus.qute.Engine;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.qute.Variant;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.test.common.http.TestHTTPResource;
import io.smallrye.mutiny.Uni;
import io.vertx.core.json.JsonObject;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import java.io.File;
import java.math.BigDecimal;
import java.net.URI;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import org.acme.blog.ArticleModule;
import org.acme.blog.ArticleModule.Article;
import org.acme.blog.Status;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What templates can read and build, and the script that hands state to a Cerebral front end. */
class ViewsTest {

    private static final String HOSTILE = "</script><!--\u2028\u2029\"\\ & <b>";

    record Item(
            String id,
            String size,
            BigDecimal price,
            @ServerOnly BigDecimal cost) {}

    @CerebralModule("store")
    static class StoreModule {
        record Store(
                String note,
                boolean open,
                Item featured,
                Item chosen,
                List<Item> items,
                Map<String, Object> flags,
                @ServerOnly String key) {}

        @InitialState
        Store initial() {
            Item shirt = new Item("a b", "XL", new BigDecimal("19.90"), new BigDecimal("4.711"));
            return new Store("", false, shirt, null, List.of(shirt), Map.of("old", true), "secret");
        }

        // tag::computed[]
        @Computed
        BigDecimal priceOf(StateReader read) {
            Integer count = read.get(props("count").as(Integer.class));
            BigDecimal price = read.get(moduleState("featured.price").as(BigDecimal.class));
            return count == null ? price : price.multiply(BigDecimal.valueOf(count));
        }
        // end::computed[]

        @Computed
        @ServerOnly
        String margin(StateReader read) {
            return "secret";
        }

        @Signal(exposed = true)
        @Route(value = "/store/:id", view = "store/page")
        Sequence opened() {
            return sequence(
                    delay(1),
                    set(moduleState("note"), props("note")),
                    set(moduleState("key"), "another secret"),
                    set(moduleState("chosen"), moduleState("featured")),
                    unset(moduleState("flags.old")),
                    set(moduleState("flags.{props.id}"), 1),
                    run("stock.sold"),
                    delay(1),
                    unset(moduleState("featured.size")));
        }

        @Signal
        @Route(value = "/feed", view = "feed.txt")
        Sequence fed() {
            return sequence();
        }
    }

    @CerebralModule(value = "stock", scope = Scope.APPLICATION)
    static class StockModule {
        @InitialState
        Map<String, Object> initial() {
            return Map.of("left", 1000);
        }

        @Signal
        Sequence sold() {
            return sequence(increment(moduleState("left"), -1));
        }
    }

    @Path("/api")
    public static class Api {
        @Inject
        Engine qute;

        @Inject
        Cerebral cerebral;

        @POST
        public Uni<String> render(String template) {
            return qute.parse(template, Variant.forContentType("text/html"))
                    .data("noted", sequence(delay(1), set(state("store.note"), props("note"))))
                    .createUni()
                    .onFailure()
                    .recoverWithItem(failure -> "failed: " + failure.getMessage());
        }

        // tag::resource[]
        @GET
        @Produces("text/html;charset=UTF-8")
        public Uni<String> page(@QueryParam("note") String note) {
            cerebral.setState("store.open", true);
            return cerebral.run(sequence(set(state("store.note"), props("note"))), Map.of("note", note))
                    .map(execution -> "<!doctype html><head>" + cerebral.getScript() + "</head>");
        }
        // end::resource[]

        @GET
        @Path("/summary")
        public Uni<String> summary(@QueryParam("title") String title) {
            TemplateInstance summary = qute.getTemplate("summary").instance();
            if (title != null) {
                summary.data("article", new Article(title, null, Status.DRAFT, 0, List.of()));
            }
            return cerebral.run("article.opened").chain(summary::createUni);
        }
    }

    @RegisterExtension
    static final QuarkusUnitTest APP = new QuarkusUnitTest()
            .withApplicationRoot(jar -> jar.addClass(Client.class)
                    .addPackage(ArticleModule.class.getPackage())
                    .addAsResource("views/article.html", "templates/article.html")
                    .addAsResource("views/byline.html", "templates/tags/byline.html")
                    .addAsResource(new StringAsset("""
        {@org.acme.blog.ArticleModule$Article article}
        {#when article.likes}{#is 0}none{#is 1}one{/when} {#when article.status}{#is DRAFT}draft{#else}out{/when} \
        {article.slug()} {article.authors} {#include title /}"""), "templates/summary.txt")
                    .addAsResource(new StringAsset("[{article.title}]"), "templates/title.txt")
                    .addAsResource(
                            new StringAsset("{script:state('r4nd0m')}\n{#price count=2 /}"),
                            "templates/store/page.html")
                    .addAsResource(
                            new StringAsset("{state:store.priceOf('count', count)}"), "templates/tags/price.html")
                    .addAsResource(new StringAsset("<{state:store.featured.size}>"), "templates/feed.txt"));

    @TestHTTPResource
    URI server;

    private String render(String template) {
        return new Client(server).post("/api", "text/plain", template).text();
    }

    @Test
    void aDeclaredParameterIsTheStateAsItsJavaValue() {
        assertThat(new Client(server).get("/article").text()).isEqualToIgnoringWhitespace("""
            <h1 id="On-tea">On tea</h1> <time>24 Dec 2026</time> <p>1 like, 2 words</p> <address>Ann</address>""");
    }

    @Test
    void aDeclaredParameterHasNoServerOnlyValue() {
        assertThat(new Client(server).get("/api/summary").text())
                .isEqualTo("one out On-tea [Author[name=Ann, email=null]] [On tea]");
    }

    @Test
    void aValueThatTheCallerGaveComesFirst() {
        Client client = new Client(server);
        // Qute remembers who resolved a name, so both orders count.
        for (int round = 0; round < 2; round++) {
            assertThat(client.get("/api/summary?title=Mine").text()).isEqualTo("none draft Mine [] [Mine]");
            assertThat(client.get("/api/summary").text()).endsWith("[On tea]");
        }
    }

    @Test
    void readsStateOfEveryKind() {
        assertThat(render("{state:store.featured.price} {state:store.items.0.id} {state:store.items.size}"))
                .isEqualTo("19.90 a b 1");
        assertThat(render("{#for item in state:store.items}{item.id}:{item.size}{/for} {state:store.featured.size}"))
                .isEqualTo("a b:XL XL");
        assertThat(render("{#for flag in state:store.flags}{flag.key}={flag.value}{/for} {state:store.flags.size}"))
                .isEqualTo("old=true 1");
        assertThat(render("{#let key='old'}{state:store.flags.get(key)} {state:store.flags['old']}{/let}"))
                .isEqualTo("true true");
        assertThat(render("{#if state:stock.left > 0 && !state:store.open}yes{/if}"))
                .isEqualTo("yes");
    }

    @Test
    void whatIsMissingIsEmptyAndFalse() {
        assertThat(render("[{state:store.flags.other}][{state:store.chosen}][{state:store.chosen.id ?: 'none'}]"))
                .isEqualTo("[][][none]");
        assertThat(
                        render(
                                "{#if state:store.flags.other || state:store.chosen}a{#else}b{/if}{state:store.flags.x ?: 'c'}"))
                .isEqualTo("bc");
    }

    @Test
    void readsComputedValuesWithAndWithoutProps() {
        assertThat(render("{state:store.priceOf} {state:store.priceOf('count', 3)}"))
                .isEqualTo("19.90 59.70");
        assertThat(new Client(server).get("/store/1").text()).endsWith("\n39.80");
        assertThat(render("{state:store.priceOf(3)}")).contains("failed", "names and values");
    }

    @Test
    void serverOnlyValuesAreNotThere() {
        String all = render("{state:store} {state:store.items} {state:store.featured.values} {state:store.key}"
                + " {state:store.get('margin')} {state:store.margin('a', 1)} {state:store.featured.cost}"
                + " {#for each in state:store}{each.value}{/for} {state:store.items.0.cost ?: 'end'}");

        assertThat(all).contains("19.90").endsWith("end").doesNotContain("secret", "4.711");
    }

    @Test
    void buildsLinksAndFormActions() {
        assertThat(render("{link:store.opened('id', state:store.featured.id, 'a', 1, 'b', '<')} {link:store.fed}"))
                .isEqualTo("/store/a%20b?a=1&amp;b=%3C /feed");
        assertThat(render("{link:store.opened(state:store.featured)}"))
                .isEqualTo("/store/a%20b?size=XL&amp;price=19.90");
        assertThat(render("{action:store.opened}")).isEqualTo("/cerebral/signals/store.opened");
        assertThat(render("{link:store.closed}")).contains("failed", "store.closed");
        assertThat(render("{action:store.fed}")).contains("failed", "exposed = true");
    }

    @Test
    void aTemplateSetsStateRunsASequenceAndShowsTheChanges() {
        assertThat(render("{cerebral:setState('store.open', true)}{state:store.open} {cerebral:path}"
                        + "{#let done=cerebral:run(noted, 'note', '<i>')} {state:store.note} {cerebral:changes}{/let}"))
                .isEqualTo("true /api &lt;i&gt; {store.open=true, store.note=&lt;i&gt;}");
    }

    @Test
    void aViewHasTheTypeOfItsFile() {
        Reply feed = new Client(server).get("/feed");

        assertThat(feed.header("Content-Type")).isEqualTo("text/plain;charset=UTF-8");
        assertThat(feed.text()).isEqualTo("<XL>");
    }

    @Test
    void aResourceServesTheScriptToo() {
        assertThat(new Client(server).get("/api?note=hi").json())
                .contains("<script>window.CEREBRAL_STATE = {'store.open':true,'store.note':'hi'}");
    }

    @Test
    void theRealCerebralTakesOverFromOurScript() throws Exception {
        String page = new Client(server)
                .get("/store/shop.example?note=" + URLEncoder.encode(HOSTILE, UTF_8))
                .text();
        assertThat(page).startsWith("<script nonce=\"r4nd0m\">").doesNotContain("secret", "4.711", "stock");
        // A browser ends the script at the first closing tag, and so does this.
        String script = page.substring(page.indexOf('>') + 1, page.indexOf("</script"));
        assertThat(script).doesNotContain("<", "\u2028", "\u2029");

        assertThat(stateOfCerebralAfter(script))
                .isEqualTo(new JsonObject()
                        .put("note", HOSTILE)
                        .put("chosen", new JsonObject(Map.of("id", "a b", "size", "XL", "price", 19.9)))
                        .put("featured", new JsonObject(Map.of("id", "a b", "price", 19.9)))
                        .put("flags", new JsonObject(Map.of("shop.example", 1)))
                        .put("untouched", "kept"));
    }

    private static JsonObject stateOfCerebralAfter(String script) throws Exception {
        String program = """
                globalThis.window = globalThis;
                require('node:vm').runInThisContext(require('node:fs').readFileSync(0, 'utf8'));
                const App = require('cerebral').default;
                const state = { note: '', chosen: null, featured: { size: 'XL' }, flags: { old: true }, untouched: 'kept' };
                console.log(JSON.stringify(App({ modules: { store: { state } } }).getState('store')));
                """;
        Process node = new ProcessBuilder("node", "-e", program)
                .directory(new File(System.getProperty("project.root"), ".node"))
                .redirectErrorStream(true)
                .start();
        try (var input = node.getOutputStream()) {
            input.write(script.getBytes(UTF_8));
        }
        String output = new String(node.getInputStream().readAllBytes(), UTF_8);
        assertThat(node.waitFor()).as(output).isZero();
        return new JsonObject(output);
    }
}
