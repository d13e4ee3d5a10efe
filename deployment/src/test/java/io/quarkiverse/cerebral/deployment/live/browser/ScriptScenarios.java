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

    @Scenario(firefox = true)
    void aChartFollowsStateAndTalksToSignals() {
        open("/sales/2026");
        until("log.length === 2");
        page.evaluate("window.canvas = chart.querySelector('canvas')");
        then(text("cerebral.run('sales.added', { point: 7 }).then(JSON.stringify)"))
                .isEqualTo("{\"points\":[3,1,7],\"owner\":{\"name\":\"Ada\"}}");
        until("log.length === 4");
        then(page.evaluate("canvas.isConnected && canvas.width > 0")).isEqualTo(true);
        then(text("cerebral.run('sales.added', { point: 'many' }).catch(e => e.status + ' ' + Object.keys(e.fields))"))
                .isEqualTo("400 point");
        then(text("cerebral.run('desk.hidden').catch(error => error.message)"))
                .isEqualTo("No signal of this name is exposed.");

        page.click("#next");
        until("log.length === 7");
        assertThat(page.locator("canvas")).hasCount(1);
        page.click("#to-tea");
        until("log.length === 8");
        then(text("log.join('; ')"))
                .isEqualTo("mounted; sales-opened \"2026\" of 2; updated 3,1,7; point-added {\"point\":7} of 3; "
                        + "removed; mounted; sales-opened \"2027\" of 3; removed");
    }

    @Scenario
    void anEventHoldsNoServerOnlyValue() {
        open("/sales/2026");
        then(page.evaluate("cerebral.run('sales.told').catch(error => error.status)"))
                .isEqualTo(500);
        until("log.length === 3");
        then(text("log[2].replaceAll('\"', '')"))
                .isEqualTo("told [{name:Ada},null,{content:{name:Bo}},{name:Bo}] of 2");
        then(network.takeAnswers()).doesNotContain("hunter2");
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
