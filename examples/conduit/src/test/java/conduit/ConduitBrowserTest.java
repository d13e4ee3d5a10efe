package conduit;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.BDDAssertions.then;

import com.microsoft.playwright.options.RequestOptions;
import conduit.data.Account;
import io.quarkiverse.cerebral.support.TestBrowser;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The site on its sample data, which each test leaves as it found it. What is live is in {@link TwoNodesIT}. */
@QuarkusTest
class ConduitBrowserTest {

    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest(name = "JavaScript: {0}")
    @ValueSource(booleans = {false, true})
    @interface BothWays {}

    private static final TestBrowser BROWSER = new TestBrowser();
    private static final String NAPKIN = "draw-the-flow-before-you-write-it";

    @TestHTTPResource
    URI site;

    @AfterEach
    void closeVisitors() {
        BROWSER.closeVisitors();
    }

    @AfterAll
    static void closeBrowser() {
        BROWSER.close();
    }

    @BothWays
    void aGuestBrowsesAndSignsInToTakePart(boolean script) {
        Tab tab = Tab.ofNewVisitor(BROWSER, site, script).open("/");
        tab.click("[rel=next]").shows(".preview h2", "Start before breakfast", "Cut the first paragraph");
        tab.shows(".pager > *", "← Newer", "Page 2 of 2");
        tab.click("aside >> text=writing").shows("[aria-current=true]", "#writing");
        tab.shows(".preview h2", "Error messages are documentation", "Cut the first paragraph");

        then(tab.page.navigate(site + "article/none").status()).isEqualTo(404);
        tab.ready().shows("h1", "Nothing is here").click(".brand");
        tab.click("text=Weigh the water").shows(".prose strong", "the same");

        tab.click(".favourite").shows("h1", "Sign in").ready();
        tab.submit("name", "trailmix", "password", "a guess").shows(".flash", "That name and password do not match.");
        tab.ready().submit("name", "trailmix", "password", Tab.PASSWORD).shows("h1", "Weigh the water");

        tab.ready().click(".favourite").shows(".favourite[aria-pressed=true]", "1");
        tab.click(".follow").shows(".follow", "Following");
        tab.click(".brand").click("text=Your feed").shows("[aria-current=true]", "Your feed");
        tab.shows(".byline strong", "inkblot", "sourdough", "inkblot", "sourdough", "inkblot", "sourdough");
        tab.click(".byline >> text=sourdough").shows("h1", "sourdough");
        tab.click(".follow").shows(".follow", "Follow");

        tab.click("[rel=me]").shows("h1", "trailmix").click(".tabs >> text=Favourites");
        tab.shows(".preview h2", "Draw the flow before you write it", "A loaf for people with jobs", "Weigh the water");
        tab.click(".preview:has-text('Weigh') .favourite");
        tab.shows(".preview h2", "Draw the flow before you write it", "A loaf for people with jobs");
    }

    @BothWays
    void aNewcomerRegistersAndChangesTheirSettings(boolean script) {
        String name = "newcomer-" + script;
        String email = name + "@example.org";
        Tab tab = Tab.ofNewVisitor(BROWSER, site, script).open("/register");
        tab.submit("name", "No Spaces", "email", email, "password", "short");
        tab.shows(".error", "Use 3 to 20 small letters, digits, - or _.", "", "Use 8 to 72 characters.");
        tab.holds("email", email).holds("password", "");
        tab.ready().submit("name", "inkblot", "password", Tab.PASSWORD).shows(".error", "That name is taken.", "", "");
        tab.ready().submit("name", name, "password", Tab.PASSWORD).shows("[rel=me]", name);
        then(QuarkusTransaction.requiringNew().call(() -> Account.named(name).passwordHash))
                .startsWith("$2a$");

        tab.ready().click("text=Your feed").shows(".empty", "No articles here yet.");
        tab.click("text=Settings").submit("bio", "<b>New</b> here", "email", "Inkblot@example.org");
        tab.shows(".error", "", "", "That address has an account already.", "");
        tab.holds("bio", "<b>New</b> here").submit("email", email, "password", "another secret");
        tab.shows(".flash", "Saved.").holds("password", "");
        tab.click("[rel=me]").shows(".hero p", "<b>New</b> here");

        tab.click("text=Settings").click("text=Sign out").shows(".flash", "You are signed out.");
        tab.open("/settings").shows("h1", "Sign in");
        tab.submit("name", name, "password", "another secret").shows("h1", "Settings");
    }

    @Test
    void ofSeveralRegistrationsAtOnceTheOthersAreRefused() {
        HttpClient client = HttpClient.newHttpClient();
        HttpRequest registration = HttpRequest.newBuilder(site.resolve("/cerebral/signals/account.registered"))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .header("Accept", "text/html")
                .header("Origin", site.resolve("/").toString().replaceAll("/$", ""))
                .header("Referer", site.resolve("/register").toString())
                .POST(BodyPublishers.ofString("name=twin&email=twin@example.org&password=long-enough"))
                .build();

        var answers = Stream.generate(() -> client.sendAsync(registration, BodyHandlers.discarding()))
                .limit(3)
                .toList();

        then(answers).extracting(answer -> answer.join().statusCode()).containsExactlyInAnyOrder(307, 303, 303);
    }

    @BothWays
    void aWriterPublishesEditsCommentsAndDeletes(boolean script) {
        String body = "Some *stress*.\n\n<script>alert(1)</script>\n\n[Click](javascript:alert(2))";
        Tab tab = Tab.ofNewVisitor(BROWSER, site, script).signIn("marginalia").click(".top >> text=Write");
        tab.submit("title", " ", "description", "A test", "body", body, "tags", "C#, c#, a/b ,");
        tab.shows(".error", "Give it a title.", "", "", "").holds("body", body);

        tab.submit("title", "Déjà <vu>").shows("h1", "Déjà <vu>").shows(".flash", "Published.");
        String path = tab.path();
        then(path).matches("/article/deja-vu-\\w{8}");
        tab.shows(".prose p", "Some stress.", "<script>alert(1)</script>", "Click");
        assertThat(tab.page.locator(".prose a")).hasAttribute("href", "");
        tab.click(".tags >> text=c#").shows(".preview h2", "Déjà <vu>").click(".preview h2 a");

        tab.click("text=Edit").holds("tags", "a/b, c#").submit("title", "Again", "tags", "c#");
        tab.shows("h1", "Again").shows(".tags a", "c#");
        then(tab.path()).isEqualTo(path);

        tab.submit("text", " ").shows(".error", "Write something first.");
        tab.submit("text", "<i>One</i>").shows(".comment p", "<i>One</i>").holds("text", "");
        tab.submit("text", "Two").shows(".comment p", "<i>One</i>", "Two");
        tab.click(".comment button").shows(".comment p", "Two").shows(".notices");

        tab.click(".favourite").shows(".favourite", "1");
        tab.click(".actions >> text=Delete").shows(".flash", "Deleted.");
        tab.open(path).shows("h1", "Nothing is here");
    }

    @Test
    void nobodyChangesWhatIsAnothers() {
        Tab tab = Tab.ofNewVisitor(BROWSER, site, false).signIn("sourdough");
        Map<String, String> draft =
                Map.of("slug", NAPKIN, "title", "Mine", "description", "x", "body", "x", "tags", "");

        then(post(tab, "editor.published", draft)).isEqualTo(404);
        then(post(tab, "editor.deleted", draft)).isEqualTo(404);
        then(post(tab, "comments.deleted", Map.of("slug", NAPKIN, "id", "-1"))).isEqualTo(200);

        tab.open("/editor/" + NAPKIN).shows("h1", "Nothing is here");
        tab.open("/article/" + NAPKIN).shows("h1", "Draw the flow before you write it");
        tab.shows(".comment strong", "marginalia", "inkblot").shows(".comment button");
    }

    private int post(Tab tab, String signal, Map<String, String> props) {
        return tab.page
                .request()
                .post(
                        site + "cerebral/signals/" + signal,
                        RequestOptions.create().setData(props))
                .status();
    }
}
