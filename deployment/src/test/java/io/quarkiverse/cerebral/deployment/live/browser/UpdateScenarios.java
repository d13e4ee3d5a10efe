package io.quarkiverse.cerebral.deployment.live.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.BDDAssertions.then;
import static org.awaitility.Awaitility.await;

import java.util.List;

/** An update changes what the server changed, and nothing that the browser or a script owns. */
public class UpdateScenarios extends Scenarios {

    @Scenario(firefox = true)
    void whatTheBrowserOwnsStaysUntilItsRenderingChanges() {
        String html = """
                <details id=more %2$s><summary>More</summary>%1$s</details><dialog id=box>%1$s</dialog>
                <p id=note class="note %1$s" title=%1$s>%1$s</p><div id=tip popover=manual>%1$s</div>""";
        open("/lab");
        show(html.formatted("one", ""));
        page.click("summary");
        page.evaluate("tip.showPopover(), box.showModal(), note.classList.add('seen'), note.style.color = 'red'");
        show("<hr><section>" + html.formatted("two", "") + "</section>");
        assertThat(page.locator("dialog:modal")).hasText("two");
        assertThat(page.locator("#tip")).isVisible();
        assertThat(page.locator("#more[open]")).containsText("two");
        then(text("note.className + ' ' + note.title + ' ' + note.style.color")).isEqualTo("note seen two two red");

        show(html.formatted("three", "open"));
        show(html.formatted("four", ""));
        assertThat(page.locator("#more[open]")).hasCount(0);
        show("");
        page.click("#add");
        assertThat(page.locator("#basket")).hasText("1");
    }

    @Scenario
    void aDialogOpensAndClosesFromState() {
        String html =
                "<dialog data-modal data-on-close=desk.heard data-prop-how=closed %s><button>OK</button></dialog>";
        open("/lab");
        page.focus("#add");
        show(html.formatted("open"));
        assertThat(page.locator("dialog:modal button")).isFocused();
        show(html.formatted(""));
        assertThat(page.locator("#add")).isFocused();
        show(html.formatted("open"));
        then(probe.notes()).as("the server is not told of its own closing").isEmpty();
        page.keyboard().press("Escape");
        await().atMost(PATIENCE).until(() -> probe.notes().equals(List.of("{how=closed}")));
    }

    @Scenario(firefox = true)
    void aRowWithAKeyKeepsAllItsStateWhenItMoves() {
        open("/lab");
        page.evaluate("cerebral.run('lab.listed', { rows: ['a', 'b', 'c'] })");
        page.evaluate("""
                for (const row of rows.rows) {
                  row.querySelector('div').scrollTop = 30;
                  row.querySelector('details').open = true;
                  row.querySelector('iframe').contentWindow.mark = row.cells[0].textContent;
                }""");
        page.locator("#rows input").first().pressSequentially("mine");
        page.evaluate("cerebral.run('lab.listed', { rows: ['c', 'b', 'd', 'a'] })");
        then(text("""
                [...rows.rows].map(row => [row.cells[0].textContent, Math.round(row.querySelector('div').scrollTop),
                  row.querySelector('details').open, row.querySelector('iframe').contentWindow.mark,
                  row.querySelector(':focus')?.value].join(' ').trim()).join()""")).isEqualTo("c 30 true c,b 30 true b,d 0 false,a 30 true a mine");
        then(page.evaluate("rows.tBodies.length")).isEqualTo(1);
    }

    @Scenario
    void whatAScriptDidStaysUntilTheServerChangesThatPart() {
        String html = "<code>%s</code><p id=alert>%s</p><select id=pick></select><div id=portal>%s</div>";
        open("/lab");
        show(html.formatted("a = 1", "Saved", "one"));
        page.evaluate("""
                () => {
                  stage.querySelector('code').innerHTML = '<b>a</b> = <i>1</i>';
                  document.getElementById('alert').remove();
                  const wrapper = document.createElement('span');
                  pick.before(wrapper);
                  wrapper.append(pick);
                  document.body.append(portal);
                }""");
        show("<hr>" + html.formatted("a = 1", "Saved", "two"));
        then(stage()).isEqualTo("<hr><code><b>a</b> = <i>1</i></code><span><select id=\"pick\"></select></span>");
        assertThat(page.locator("body > #portal")).hasText("two");

        show("<code>b = 2</code><p id=alert>Failed</p>");
        then(stage()).isEqualTo("<code>b = 2</code><p id=\"alert\">Failed</p>");
        assertThat(page.locator("#portal")).hasCount(0);
    }

    @Scenario
    void updatesKeepComingThoughNotEachIsConfirmed() {
        open("/desk");
        int before = Integer.parseInt(page.textContent("#ticks"));
        for (int tick = 1; tick <= 9; tick++) {
            cerebral.run("board.ticked").await().atMost(PATIENCE);
            assertThat(page.locator("#ticks")).hasText(String.valueOf(before + tick));
        }
        then(network.takeAnswers()).containsOnlyOnce("\"joined\"");
    }

    @Scenario
    void aPatchThatFailsReloadsThePage() {
        open("/lab");
        page.evaluate("() => { Document.prototype.importNode = () => { throw new Error('Expected') } }");
        page.evaluate("void cerebral.run('lab.shown', { html: '<hr>' })");
        until("performance.getEntriesByType('navigation')[0].type === 'reload'");
        connected();
        then(scriptErrors).singleElement().asString().contains("Expected");
        scriptErrors.clear();
    }

    @Scenario
    void anyRenderingEndsUpAsItsHtmlSays() {
        page.navigate(server.resolve("/lab").toString());
        connected();
        then(page.evaluate("import('/random-pages.js').then(pages => pages.firstMismatch(16, 120))"))
                .isNull();
    }
}
