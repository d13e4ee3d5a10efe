package io.quarkiverse.cerebral.forms;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.BDDAssertions.then;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import io.quarkiverse.cerebral.support.TestBrowser;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.math.BigDecimal;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One template behaves alike with and without JavaScript. */
@QuarkusTest
class FormsBrowserTest {

    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest(name = "JavaScript: {0}")
    @ValueSource(booleans = {false, true})
    @interface BothWays {}

    private static final TestBrowser BROWSER = new TestBrowser();

    @TestHTTPResource
    URI server;

    private Page page;
    private boolean live;

    @AfterEach
    void stop() {
        BROWSER.closeVisitors();
    }

    @AfterAll
    static void closeBrowser() {
        BROWSER.close();
    }

    private void open(boolean script, String path) {
        open(script, path, "en");
    }

    private void open(boolean script, String path, String language) {
        live = script;
        page = BROWSER.newVisitor(new Browser.NewContextOptions()
                        .setJavaScriptEnabled(script)
                        .setLocale(language))
                .newPage();
        go(path);
    }

    private void go(String path) {
        page.navigate(url(path));
        connected();
    }

    private void connected() {
        if (live) {
            page.waitForSelector("html.cerebral-connected");
        }
    }

    private String url(String path) {
        return server.resolve(path).toString();
    }

    private void shows(String selector, String text) {
        assertThat(page.locator(selector)).hasText(text);
    }

    private void holds(String selector, String value) {
        assertThat(page.locator(selector)).hasValue(value);
    }

    private void signIn() {
        page.fill("[name=j_username]", "ann");
        page.fill("[name=j_password]", "any");
        page.click("button");
        shows("#user", "ann");
        connected();
    }

    private static void store(String title) {
        Article article = new Article();
        article.title = title;
        article.price = new BigDecimal("9.50");
        QuarkusTransaction.requiringNew().run(article::persist);
    }

    @BothWays
    void aRefusedFormComesBackWithItsMessagesAndWhatWasTyped(boolean script) {
        open(script, "/editor");
        page.fill("#article [name=title]", " ");
        page.fill("[name=price]", "1,5\"><b>");
        page.fill("[name='author[name]']", "Annabel");
        page.uncheck("[name=listed]");
        page.selectOption("[name=topic]", "HELP");
        page.check("[value=javascript]");
        page.fill("[name=code]", "hunter2");
        page.setInputFiles("[name=cover]", new FilePayload("cover.txt", "text/plain", new byte[] {1}));
        page.fill("#idea [name=title]", "");
        page.click("#article button");

        shows("[data-for=price]", "must be a number written like 1234.5");
        shows("#article [data-for=title]", "Give it a title.");
        shows("[data-for='author[name]']", "Too long.");
        assertThat(page).hasURL(url("/editor"));
        holds("[name=price]", "1,5\"><b>");
        holds("#article [name=title]", " ");
        assertThat(page.locator("[name=listed]")).not().isChecked();
        holds("[name=topic]", "HELP");
        assertThat(page.locator("[value=javascript]")).isChecked();
        assertThat(page.locator("[value=java]")).not().isChecked();
        then(page.content()).doesNotContain("hunter2", "cover.txt");

        page.fill("[name=price]", "1.5");
        page.click("#article button");
        shows("[data-for=price]", "");
        shows("#article [data-for=title]", "Give it a title.");
        shows("#idea [data-for=title]", "");
        holds("#idea [name=title]", "");
    }

    @BothWays
    void everyKindOfFieldComesBackAndIsThenSaved(boolean script) {
        open(script, "/profile");
        page.fill("[name=bio]", "</textarea>\nZoë");
        page.fill("[name='address.city']", "");
        page.uncheck("[name=newsletter]");
        page.check("[value=PAID]");
        page.selectOption("[name=languages]", new String[] {"en", "de"});
        page.check("[value=no]");
        page.fill("[name=born]", "soon");
        page.fill("[name=pin]", "hunter2");
        page.click("#profile button");

        shows("[role=alert]", "born: must be a date written like 2030-12-31; address.city: must not be blank");
        holds("[name=bio]", "</textarea>\nZoë");
        holds("[name='address.city']", "");
        assertThat(page.locator("[name=languages]")).hasValues(new String[] {"en", "de"});
        then(page.content()).doesNotContain("hunter2");

        page.selectOption("[name=languages]", new String[0]);
        page.fill("[name='address.city']", "Bergen");
        page.click("#profile button");
        shows("[role=alert]", "born: must be a date written like 2030-12-31");

        page.fill("[name=born]", "1999-12-31");
        page.click("#profile button");
        shows("#saved", "false PAID 0 false");
        shows("[role=alert]", "");
        holds("[name='address.city']", "Bergen");
    }

    @BothWays
    void anEditFormShowsWhatWasTypedUntilTheNextNavigation(boolean script) {
        store("Taken-" + script);
        store("Old-" + script);
        open(script, "/editor/Old-" + script);
        holds("[name=price]", "9.50");
        page.fill("#article [name=title]", "Taken-" + script);
        page.fill("[name=price]", "");
        page.click("#article button");

        shows("#article [data-for=title]", "That title is taken.");
        holds("#article [name=title]", "Taken-" + script);
        holds("[name=price]", "");

        page.click("#new");
        assertThat(page).hasURL(url("/editor"));
        shows("#article [data-for=title]", "");
        holds("#article [name=title]", "");
    }

    @BothWays
    void aFlashShowsOnceAndTheFormIsFreshAgain(boolean script) {
        open(script, "/editor");
        page.fill("#article [name=title]", "New-" + script);
        page.click("#article button");
        shows("[role=status]", "Saved.");
        holds("#article [name=title]", "");

        page.click("#list");
        assertThat(page.locator("#row1")).isVisible();
        shows("[role=status]", "");
        page.click("#new");
        assertThat(page.locator("#article")).isVisible();
        shows("[role=status]", "");
    }

    @BothWays
    void aFlashNeedsNoRedirectAndEndsTheMessages(boolean script) {
        open(script, "/editor");
        page.click("#idea button");
        shows("#idea [data-for=title]", "must not be blank");
        shows("#article [data-for=title]", "");

        page.fill("#idea [name=title]", "More cats");
        page.click("#idea button");
        shows("[role=status]", "Thank you.");
        shows("#idea [data-for=title]", "");
        holds("#idea [name=title]", "");

        page.click("#idea button");
        shows("#idea [data-for=title]", "must not be blank");
        shows("[role=status]", "");
    }

    @BothWays
    void aViolatedArgumentShowsInItsOwnRow(boolean script) {
        open(script, "/articles");
        page.fill("#row2 [name=stars]", "6");
        page.click("#row2 button");

        shows("#row2 small", "Five at most.");
        holds("#row2 [name=stars]", "6");
        shows("#row1 small", "");
        holds("#row1 [name=stars]", "");
    }

    @BothWays
    void aFlashReachesAPageThatARestResourceServes(boolean script) {
        open(script, "/habits");
        page.click("#away button");
        shows("#count", "direct: 0");
        shows("[role=status]", "Welcome back.");
        connected();

        page.click("#idea button");
        shows("#idea small", "must not be blank");
        shows("#count", "direct: 0");
        shows("[role=status]", "");
    }

    @BothWays
    void aFormSignsOut(boolean script) {
        for (String form : List.of("#out", "#native")) {
            open(script, "/account");
            page.navigate(url("/login"));
            signIn();
            page.click(form + " button");

            assertThat(page.locator("#row1")).isVisible();
            assertThat(page).hasURL(url("/articles"));
            shows("[role=status]", "Goodbye.");
            go("/account");
            shows("#user", "nobody");
        }
    }

    @Test
    void anotherTabIsSignedOutToo() {
        open(true, "/account");
        page.navigate(url("/login"));
        signIn();
        Page first = page;
        page = first.context().newPage();
        go("/account");
        shows("#user", "ann");

        first.click("#native button");

        shows("#user", "nobody");
    }

    @BothWays
    void aVisitorWhoHadToSignInReturnsToTheForm(boolean script) {
        for (String form : List.of("#signed", "#stamped")) {
            open(script, "/account?from=mail");
            page.click(form + " button");
            signIn();

            assertThat(page).hasURL(url("/account?from=mail"));
            page.click(form + " button");
            shows("[role=status]", "Signed.");
        }
    }

    @Test
    void aLiveFormWithFieldsKeepsThemWhereThePageCanAskToSignIn() {
        open(true, "/account");
        page.fill("#entry input", "I was here");
        page.click("#entry button");

        shows("#failure", "Sign in first.");
        page.click("#entry input");
        holds("#entry input", "I was here");
    }

    @BothWays
    void aViewHoldsAWorkingCsrfToken(boolean script) {
        open(script, "/articles");
        go("/habits");
        if (script) {
            page.click("#more");
            shows("#count", "Hello 1");
        }
        page.click("#classic button");
        shows("body", "accepted count " + (script ? 1 : 0));
    }

    @BothWays
    void aLinkToWhatIsNotFoundGetsTheSameAnswer(boolean script) {
        open(script, "/articles");
        var answer = page.waitForResponse(url("/editor/none"), () -> page.click("#lost"));
        then(answer.status()).isEqualTo(404);
    }

    @BothWays
    void viewsAndMessagesSpeakTheVisitorsLanguage(boolean script) {
        open(script, "/habits", "de");
        shows("h1", "Hallo");
        if (script) {
            page.click("#more");
            shows("#count", "Hallo 1");
        }
        page.click("#new");
        page.click("#idea button");
        shows("#idea small", "darf nicht leer sein");
    }

    @Test
    void aMapperAnswersAnEvent() {
        open(true, "/habits");
        page.click("#pay");
        shows("#failure", "Pay first.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"direct", "later", "wrapped"})
    void aTemplateThatAResourceReturnsIsLive(String way) {
        open(true, "/classic/" + way);
        page.click("#more");
        shows("#count", way + ": 1");

        page.click("#list");
        assertThat(page.locator("#row1")).isVisible();
        page.goBack();
        shows("#count", way + ": 0");
    }
}
