package io.quarkiverse.cerebral.deployment.live.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.BDDAssertions.then;

import com.microsoft.playwright.Locator;
import java.util.List;

/** Links, the address bar, the back button, and how a page starts. */
public class HistoryScenarios extends Scenarios {

    @Scenario(firefox = true)
    void eachStepOfTheHistoryIsRestored() {
        open("/shelves");
        for (String colour : List.of("red", "blue")) {
            page.selectOption("#colour", colour);
            assertThat(page).hasURL(network.url("/shelves?colour=" + colour));
        }
        back();
        assertThat(page.locator("h1")).hasText("red");
        assertThat(page.locator("#colour")).hasValue("red");

        page.click("#to-static");
        assertThat(page.locator("h1")).hasText("Elsewhere");
        back();
        assertThat(page.locator("h1")).hasText("red");
        page.click("#add");
        assertThat(page.locator("#basket")).hasText("1");

        back();
        assertThat(page.locator("h1")).hasText("any");
        assertThat(page.locator("#colour")).hasValue("any");
    }

    @Scenario(firefox = true)
    void linksAndFormsChangeViewAndTitleWithoutALoad() {
        open("/desk");
        page.evaluate("window.sameDocument = true");
        page.click("#to-old");
        assertThat(page).hasTitle("Shelf old-tea");
        assertThat(page).hasURL(network.url("/shelf/old-tea"));
        back();
        assertThat(page).hasTitle("Desk");

        page.click("#to-shelves");
        page.fill("#by-form", "blue");
        page.press("#by-form", "Enter");
        assertThat(page.locator("h1")).hasText("blue");
        assertThat(page).hasURL(network.url("/shelves?colour=blue"));
        then(page.evaluate("window.sameDocument")).isEqualTo(true);

        page.click("#sneak");
        assertThat(page).hasURL(network.url("/elsewhere.html?login"));
        then(probe.notes()).doesNotContain("administered");
    }

    @Scenario(firefox = true)
    void aRunOfTypingMakesOneEntryInFewWrites() {
        open("/search/all");
        page.evaluate("""
                () => {
                  window.writes = 0;
                  for (const name of ["pushState", "replaceState"]) {
                    history[name] = (...values) => History.prototype[name].apply(history, values, writes++);
                  }
                }""");
        String typed = "abcdefghij".repeat(6);
        page.locator("#query").pressSequentially(typed, new Locator.PressSequentiallyOptions().setDelay(5));
        arrivedAt("/search/all?q=" + typed);
        then((Integer) page.evaluate("writes")).isLessThan(60);
        page.press("#query", "Tab");
        page.fill("#query", "second");
        arrivedAt("/search/all?q=second");

        back();
        assertThat(page.locator("#query")).hasValue(typed);
        back();
        assertThat(page.locator("#query")).hasValue("");
        arrivedAt("/search/all");
    }

    @Scenario(firefox = true)
    void thePageScrollsToWhereTheBrowserWould() {
        open("/lab");
        show("<a href='/article/1#résumé'>Read</a>");
        page.click("#stage a");
        until("Math.abs(document.querySelector(':target')?.getBoundingClientRect().top) < 1");
        page.evaluate("scrollTo(0, 700)");
        back();
        assertThat(page).hasTitle("Lab");
        page.evaluate("history.forward()");
        assertThat(page).hasTitle("Article 1");
        settled();
        then(page.evaluate("Math.round(scrollY)")).isEqualTo(700);

        page.evaluate("next.click()");
        assertThat(page).hasTitle("Article 2");
        then(page.evaluate("scrollY")).isEqualTo(0);
        page.reload();
        connected();
        back();
        assertThat(page).hasTitle("Article 1");
        settled();
        then(page.evaluate("Math.round(scrollY)")).isEqualTo(700);
    }

    @Scenario
    void aNavigationIsAnnouncedAndMayReplaceItsEntry() {
        open("/lab");
        page.evaluate("() => { window.heard = []; addEventListener('cerebral:navigated', ({ detail }) =>"
                + " heard.push(`${detail.way} ${detail.url.replace(origin, '')} ${document.title}`)) }");
        show("<dialog data-modal open><a href='/article/1'>Read</a></dialog>");
        page.dblclick("#stage a");
        assertThat(page.locator("[aria-live]")).hasText("Article 1");
        page.keyboard().press("Tab");
        assertThat(page.locator("#to-desk")).isFocused();

        page.click("#in-place");
        assertThat(page.locator("#query")).isFocused();
        page.click("#sorted");
        arrivedAt("/search/all?q=sorted");
        back();
        assertThat(page.locator("[aria-live]")).hasText("Lab");
        then(text("heard.join()"))
                .isEqualTo("push /article/1 Article 1,replace /search/all Search,"
                        + "replace /search/all?q=sorted Search,traverse /lab Lab");
    }

    @Scenario
    void noUrlRunsIntoTheServersUriCheck() {
        for (String link : List.of(
                "<a href='/search/a|b?q=100%|{x}^`'>Live</a>",
                "<a href='/search/a|b?q=100%|{x}^`' data-native>Native</a>",
                "<form action='/search/a|b' data-native><button name=q value='100%|{x}^`'>Form</button></form>")) {
            open("/lab");
            show(link);
            page.click("#stage :is(a,button)");
            assertThat(page.locator("#query")).hasValue("100%|{x}^`");
            page.reload();
            assertThat(page.locator("#topic")).hasValue("a|b");
            assertThat(page.locator("#query")).hasValue("100%|{x}^`");
        }
        open("/lab");
        show("<a href='/elsewhere.html?q=a|b'>No route</a>");
        page.click("#stage a");
        assertThat(page.locator("h1")).hasText("Elsewhere");
    }
}
