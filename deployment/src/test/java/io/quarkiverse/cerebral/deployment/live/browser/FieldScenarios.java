package io.quarkiverse.cerebral.deployment.live.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.BDDAssertions.then;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Locator;
import java.util.List;
import java.util.regex.Pattern;

/** What the visitor enters: kept through updates, and gone on another path. */
public class FieldScenarios extends Scenarios {

    @Scenario(firefox = true)
    void typingLosesNothingAndKeepsTheCaret() {
        open("/desk");
        for (String selector : List.of(".name", "textarea")) {
            Locator field = page.locator(selector);
            field.pressSequentially("[]");
            field.press("ArrowLeft");
            // Slower than the answers come, and faster than each makes its round trip.
            field.pressSequentially("1234", new Locator.PressSequentiallyOptions().setDelay(65));
            settled();
            assertThat(field).hasValue("[1234]");
            assertThat(field).isFocused();
            then(field.evaluate("field => field.selectionStart")).isEqualTo(5);
        }
        assertThat(page.locator("#echo")).hasText("[1234]|[1234]|");
        then(probe.notes()).as("the page took over its request").containsExactly("opened");
    }

    @Scenario(firefox = true)
    void aReformattedValueAppearsOnLeavingTheField() {
        open("/desk");
        Locator price = page.locator(".price");
        price.pressSequentially("5");
        assertThat(page.locator("#echo")).hasText("||5.00");
        assertThat(price).hasValue("5");
        price.press("Tab");
        assertThat(price).hasValue("5.00");

        // This time the server's HTML does not change at all, and the user leaves before it answers.
        price.fill("5.001");
        price.press("Tab");
        assertThat(price).hasValue("5.00");
    }

    @Scenario(firefox = true)
    void focusAndTextStayWhileTheNeighbourhoodChanges() {
        open("/desk");
        Locator field = page.locator("[name=neighbour]");
        field.pressSequentially("half a thou");
        network.takeAnswers();
        for (int i = 0; i < 2; i++) {
            int ticks = Integer.parseInt(page.textContent("#ticks"));
            cerebral.run("board.ticked").await().atMost(PATIENCE);
            assertThat(page.locator("#ticks")).hasText(String.valueOf(ticks + 1));
            assertThat(field).isFocused();
            assertThat(field).hasValue("half a thou");
        }
        then(network.takeAnswers()).contains("neighbour").doesNotContain("textarea", "<title>", "remark");

        Locator remark = page.locator("tr:has-text('one') input");
        remark.pressSequentially("mine");
        page.dispatchEvent("#reverse", "click");
        assertThat(page.locator("th")).hasText(new String[] {"two", "one"});
        assertThat(remark).hasValue("mine");
        assertThat(remark).isFocused();

        page.click("#edit");
        assertThat(page.locator("#editor")).isFocused();
        assertThat(page.locator("#widget")).hasText("false");
    }

    @Scenario(firefox = true)
    void anotherPathStartsWithFreshFieldsAndBackBringsTheDraft() {
        open("/article/1");
        page.fill("[name=comment]", "For the first");
        page.check("[name=notify]");
        page.selectOption("[name=mood]", "sad");
        page.fill("[contenteditable]", "A note");
        page.click("summary");
        page.click("#same-path");
        settled();
        assertThat(page.locator("[name=comment]")).hasValue("For the first");

        page.click("#next");
        assertThat(page).hasTitle("Article 2");
        assertThat(page.locator("[contenteditable]")).isEmpty();
        assertThat(page.locator("details[open]")).hasCount(0);
        page.click("#comment button");
        assertThat(page.locator("#heard")).hasText("{article=2, comment=, mood=glad}");

        back();
        assertThat(page).hasTitle("Article 1");
        assertThat(page.locator("[name=comment]")).hasValue("For the first");
        assertThat(page.locator("[name=notify]")).isChecked();
    }

    @Scenario
    void aPathThatMappedStateChangesDropsTheDraftUnlessItIsBeingTyped() {
        open("/search/all");
        page.fill("#draft", "mine");
        page.locator("#topic").pressSequentially("ab");
        assertThat(page).hasURL(Pattern.compile("/search/(aball|allab)$"));
        assertThat(page.locator("#topic")).isFocused();
        assertThat(page.locator("#draft")).hasValue("mine");

        page.click("#other-topic");
        assertThat(page).hasURL(network.url("/search/other"));
        assertThat(page.locator("#draft")).hasValue("");
    }

    @Scenario(firefox = true)
    void choicesFollowTheirValuesWhenRowsReorder() {
        open("/lab");
        show(choices("a", "b", "c"));
        page.check("[type=checkbox][value=a]");
        page.check("[type=radio][value=a]");
        page.selectOption("#stage select", "a");
        page.fill("#stage form:has([value=a]) [name=note]", "about a");
        for (List<String> order : List.of(List.of("c", "b", "a"), List.of("d", "c", "a", "b"))) {
            show(choices(order.toArray(String[]::new)));
            then(text("[...stage.querySelectorAll(':checked')].map(each => each.value).join()"))
                    .isEqualTo("a,a,a");
            assertThat(page.locator("#stage form:has([value=a]) [name=note]")).hasValue("about a");
        }
    }

    private static String choices(String... values) {
        StringBuilder rows = new StringBuilder();
        StringBuilder options = new StringBuilder();
        for (int i = 0; i < values.length; i++) {
            rows.append("""
                    <p><input type=checkbox name=tags id=tag-%2$d value=%1$s></p>
                    <p><input type=radio name=best value=%1$s></p>
                    <form><input type=hidden name=id value=%1$s><input name=note></form>
                    """.formatted(values[i], i));
            options.append("<option>").append(values[i]).append("</option>");
        }
        return rows + "<select name=pick><option></option>" + options + "</select>";
    }

    @Scenario(firefox = true)
    void aDoubleClickSubmitsOnceAndTheNextMessageGoesAtOnce() {
        open("/lab");
        show("""
                <form data-on-submit="desk.waited" data-reset><input name=value id=message><button id=send>Send</button></form>
                <input id=quick data-on-key-enter="desk.waited" data-reset>
                <form data-on-submit="desk.heard"><input name=kept value=k><button id=save>Save</button></form>
                """);
        page.fill("#message", "hi");
        page.dblclick("#send");
        page.press("#message", "Enter");
        page.fill("#message", "hi");
        page.press("#message", "Enter");
        page.fill("#quick", "yo");
        page.press("#quick", "Enter");
        page.press("#quick", "Enter");
        page.dblclick("#save");
        await().atMost(PATIENCE).until(() -> probe.notes().contains("{kept=k}"));
        probe.release();
        settled();
        page.click("#save");
        settled();
        then(probe.notes()).containsExactly("hi", "hi", "yo", "{kept=k}", "{kept=k}");
    }

    @Scenario
    void noFieldNameBreaksTheClient() {
        open("/lab");
        // Playwright itself cannot cope with such a form, so the page does the clicking.
        page.evaluate("""
                async () => {
                  const names = new Set();
                  for (const type of [HTMLFormElement, HTMLElement, Element, Node, EventTarget]) {
                    Object.getOwnPropertyNames(type.prototype).forEach(name => names.add(name));
                  }
                  const fields = [...names].map(name => `<input name="${name}">`).join("");
                  const form = (title, more) => `<form title=${title} class=${title} data-on-submit="lab.counted"
                      data-reset data-disable data-focus=${title}>${fields}${more}<i data-error></i><button id=go>Go</button></form>`;
                  const named = ["body", "head", "createTreeWalker", "importNode", "activeElement", "childNodes", "baseURI"]
                      .map(name => `<img name="${name}">`).join("");
                  const show = html => cerebral.run("lab.shown", { html });
                  await show(`<hr>${form("a", "")}<p>x</p>${named}`);
                  go.click();
                  await show(`<p>x</p>${named}<hr><div>${form("b", "<b>more</b>")}</div>`);
                  window.moved = stage.querySelector("div > form.b > b") !== null;
                  await show("<p>gone</p>");
                }""");
        then(page.evaluate("moved")).isEqualTo(true);
        then(text("stage.textContent")).isEqualTo("gone");
        assertThat(page.locator("#count")).hasText("1");
    }
}
