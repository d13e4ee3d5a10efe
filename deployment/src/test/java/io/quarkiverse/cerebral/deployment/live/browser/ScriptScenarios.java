package io.quarkiverse.cerebral.deployment.live.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.BDDAssertions.then;
import static org.awaitility.Awaitility.await;

import java.util.List;

/** Other scripts on a live page: a page's own, libraries, and widgets. */
public class ScriptScenarios extends Scenarios {

    @Scenario(firefox = true)
    void scriptsThatEnterRunInOrderAndWhatTheyAddedStays() {
        open("/scripted/a");
        page.evaluate("document.head.append(Object.assign(document.createElement('style'), { id: 'late' }))");
        page.click("#to-b");
        until("ran.length >= 6");
        page.click("#to-a");
        until("ran.length >= 7");
        page.click("#to-b");
        until("ran.includes('module', 7)");
        then(text("ran.join()")).isEqualTo("layout,a,before,library,after 7,module,a,before,library,after 7,module");

        assertThat(page.locator("head > #early, head > #late, body > .toasts, body > .banner, body.themed"))
                .hasCount(5);
        assertThat(page.locator(".wrapper, table")).hasCount(0);
        page.click("#layout-button");
        then(text("ran.at(-1)")).isEqualTo("clicked");
    }

    @Scenario
    void underANonceOnlyScriptsThatHaveItRun() {
        open("/nonced");
        show("<script>window.smuggled = true</script><script nonce=guess>window.smuggled = true</script>"
                + "<script nonce=n0nce>window.trusted = true</script>");
        until("window.trusted");
        then(page.evaluate("window.smuggled")).isNull();
    }

    @Scenario
    void anyEventOfAScriptRunsASignal() {
        open("/lab");
        show("<div data-on-item-picked=desk.heard><b id=inner></b></div>"
                + "<details data-on-toggle=desk.heard><summary>More</summary></details>");
        page.evaluate(
                "inner.dispatchEvent(new CustomEvent('item-picked', { bubbles: true, detail: { id: 7, inner } }))");
        page.click("summary");
        await().atMost(PATIENCE).until(() -> probe.notes().equals(List.of("{id=7}", "{open=true}")));
    }
}
